import { delimiter } from 'node:path';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';

type Words = readonly string[];

export interface SaxonOption {
  /**
   * Translates the option into our own arguments: a function of its value, or a table of the values that are accepted.
   * An option with no `means` is refused.
   */
  readonly means?: ((value: string) => Words) | Readonly<Record<string, Words>>;
  /** The value that the option has when it is given without one. */
  readonly bare?: string;
  /** The advice that is shown when the option or its value is refused. */
  readonly instead?: string;
}

/** An option that translates to nothing: it has no effect here, or saxon.ts reads its value together with others. */
const ANY_VALUE: SaxonOption = { means: () => [] };
const FLAG: SaxonOption = { ...ANY_VALUE, bare: '' };
const IDLE_SWITCH: SaxonOption = { means: { on: [], off: [] }, bare: 'on' };
const JAVA_CLASS: SaxonOption = { instead: 'it names a Java class; for a catalog resolver, pass -catalog:FILE' };
const TRACE: SaxonOption = { instead: '--coverage and --profile tell what ran' };
const SCHEMA: SaxonOption = { instead: '--schema and --validate take schemas' };

function renamed(option: string): SaxonOption {
  return { means: (value) => [option, value] };
}

/**
 * An option that takes a list, and becomes our `option` once for each member. The list is split at semicolons, and a
 * piece that is not a URI is split again at the system's path delimiter.
 */
function repeated(option: string): SaxonOption {
  const split = (list: string): string[] => (/^\w{2,}:\//.test(list) ? [list] : list.split(delimiter));
  return {
    means: (value) =>
      value
        .split(';')
        .flatMap(split)
        .filter(Boolean)
        .flatMap((each) => [option, each]),
  };
}

/** The options of Saxon 12's `net.sf.saxon.Transform`, without their first dash. */
export const SAXON_OPTIONS: Readonly<Record<string, SaxonOption>> = {
  s: ANY_VALUE,
  xsl: ANY_VALUE,
  o: ANY_VALUE,
  json: ANY_VALUE,
  u: FLAG,
  a: IDLE_SWITCH,
  ea: IDLE_SWITCH,

  '?': { means: () => ['--help'], bare: '' },
  it: { ...renamed('--initial-template'), bare: `Q{${XSLT_NAMESPACE}}initial-template` },
  im: renamed('--initial-mode'),
  lib: repeated('--package'),
  catalog: repeated('--catalog'),
  xi: { means: { on: ['--xinclude', '--xincludestyle'], off: [] }, bare: 'on' },
  strip: { ...renamed('--strip-space'), bare: 'all' },
  expand: { means: { on: [], off: ['--nodtdattr'] }, bare: 'on' },
  now: renamed('--now'),
  nogo: { means: () => ['--check'], bare: '' },
  t: { means: () => ['--timing'], bare: '' },
  TP: { means: (file) => (file ? ['--profile', '--profile-output', file] : ['--profile']), bare: '' },
  threads: renamed('--jobs'),
  // Saxon 12 goes on after a warning even under `fatal`.
  warnings: { means: { silent: ['--no-warnings'], recover: [], fatal: [] } },
  opt: { means: (level) => (level === '0' ? ['--no-optimize'] : []) },
  '-parserFeature?uri=http%3A//apache.org/xml/features/nonvalidating/load-external-dtd': {
    means: { false: ['--novalid'], off: ['--novalid'], true: [], on: [] },
  },

  l: IDLE_SWITCH,
  jit: IDLE_SWITCH,
  quit: IDLE_SWITCH,
  relocate: IDLE_SWITCH,
  versionmsg: IDLE_SWITCH,
  xsiloc: IDLE_SWITCH,
  license: IDLE_SWITCH,
  diag: ANY_VALUE,
  outval: ANY_VALUE,
  target: ANY_VALUE,
  tree: ANY_VALUE,
  xmlversion: ANY_VALUE,
  xsdversion: ANY_VALUE,
  '-linenumbering': ANY_VALUE,
  '-suppressXsltNamespaceCheck': ANY_VALUE,

  dtd: { means: { off: [] }, bare: 'on', instead: 'DTDs are read, but documents are not validated against them' },
  ext: { means: { on: [] }, bare: 'on', instead: '--sandbox and --nowrite confine a stylesheet' },
  p: { means: { off: [] }, bare: 'on', instead: 'only the URI of a collection takes parameters' },
  repeat: { means: { 1: [] }, instead: 'a transformation runs once' },
  val: { ...SCHEMA, means: { skip: [], strip: [] }, bare: 'strict' },
  sa: SCHEMA,
  scmin: SCHEMA,
  xsd: SCHEMA,
  config: { instead: 'give its settings as options' },
  explain: { instead: '--dump-decisions and --dump-js show what a stylesheet compiles to' },
  export: { instead: '--compile writes a stylesheet as a JavaScript module' },
  ns: { instead: 'set xpath-default-namespace in the stylesheet' },
  stublib: {},
  cr: JAVA_CLASS,
  init: JAVA_CLASS,
  m: JAVA_CLASS,
  or: JAVA_CLASS,
  r: JAVA_CLASS,
  x: JAVA_CLASS,
  y: JAVA_CLASS,
  T: TRACE,
  TJ: TRACE,
  Tlevel: TRACE,
  Tout: TRACE,
  TPxsl: TRACE,
  traceout: { instead: 'trace() writes to standard error' },
};
