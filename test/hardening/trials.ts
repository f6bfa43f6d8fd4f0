import { compileProgram } from '../../src/compiler/compile-stylesheet.ts';
import { evaluateXPath } from '../../src/compiler/evaluate-xpath.ts';
import { Code } from '../../src/diagnostics/codes.ts';
import { fail } from '../../src/diagnostics/error.ts';
import { asXsltError } from '../../src/diagnostics/unexpected.ts';
import { FunctionLibrary } from '../../src/functions/library.ts';
import { runProgram } from '../../src/runtime/transformation.ts';
import { parseDocument } from '../../src/tree/document-builder.ts';
import { Forest } from '../../src/tree/tree.ts';
import { memo } from '../../src/xdm/memo.ts';
import { NameTable } from '../../src/xml/names.ts';
import { resourceOfBytes } from '../../src/xml/resource.ts';
import { load as loadSchematron } from '../compiler/schematron/support.ts';
import { resourceOf, TestEnvironment, withoutSize } from '../environment.ts';
import { load, problems } from '../schema/support.ts';
import { eventsOf, inChunks } from '../xml/events.ts';
import { DOCUMENT, NAMESPACES, stylesheetOf } from './corpus.ts';
import { INCLUDED_SCHEMA } from './schemas.ts';
import { SCHEMATRON_FILES } from './schematron.ts';
import { escaped } from './stylesheets.ts';

const BASE = 'file:///docs/';
const FILES = { [`${BASE}data.xml`]: '<d>1</d>', [`${BASE}r.dtd`]: '<!ENTITY % t "CDATA"><!ATTLIST r z %t; "1">' };
const MOST_WRITTEN = 1 << 20;
/** Any other `RangeError` that became `XRLM0001` is a slip of ours, such as a fraction made into a `BigInt`. */
const TRUE_LIMIT = /more than|longer than|too large|invalid string length|maximum (bigint|\w+ size)/;
const LEAKS = ['undefined', '[object '];
const LIMITS = [Code.LimitExceeded, Code.EndlessRecursion, Code.OutOfMemory, 'XPDY0130'];

/** Has a few texts in place of files, a clock that stands still, and room for only so much output. */
class ClosedEnvironment extends TestEnvironment {
  now = Date.UTC(2020, 1, 29, 12);
  written = 0;

  open(uri) {
    return Object.hasOwn(FILES, uri) ? resourceOf(FILES[uri], uri) : fail('FODC0002', `cannot read ${uri}`);
  }

  list(uri) {
    return fail('FODC0002', `cannot list ${uri}`);
  }

  openResult(uri) {
    const destination = super.openResult(uri);
    const write = (bytes) => {
      this.written += bytes.length;
      if (this.written > MOST_WRITTEN) fail(Code.LimitExceeded, 'the result is longer than a trial allows');
      destination.write(bytes);
    };
    return { ...destination, write };
  }
}

/** A `value`, or an error's `code` and `message`; and a `fault` if it is one that no input should cause. */
function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (thrown) {
    const { code, message, cause } = asXsltError(thrown);
    const isSlip = code === Code.Internal || (code === Code.LimitExceeded && !TRUE_LIMIT.test(message));
    if (!isSlip) return { code, message };
    const frame = /at (\S+) \(/.exec(cause?.stack ?? '')?.[1] ?? '';
    return { code, message, fault: `${message.replace(/-?\d[\d.e+-]*/g, 'N').slice(0, 90)} ${frame}` };
  }
}

const shown = ({ value, code, message }) => (code ? `${code} ${message}` : value).slice(0, 200);

/** XPath 3.1, 2.3.4 lets a rewritten expression skip an error or meet another first, but never gain one. */
function compared(changed, plain, what) {
  if (changed.fault || plain.fault) return changed.fault ? changed : plain;
  if (plain.code || LIMITS.includes(changed.code) || changed.value === plain.value) return changed;
  return { fault: `${what} gives ${changed.code ?? 'another result'}`, message: `${shown(changed)} ≠ ${shown(plain)}` };
}

function tryDocument({ text, chunk }) {
  const bytes = Buffer.from(text, 'latin1');
  const { resolveEntity, warn } = new ClosedEnvironment();
  const options = { resolveEntity, warn };
  const whole = () => resourceOfBytes(`${BASE}main.xml`, bytes);
  const tree = outcomeOf(() => parseDocument(new Forest(new NameTable()), whole(), options).stringValue);
  if (tree.fault || chunk > 8) return tree;
  const inPieces = outcomeOf(() => eventsOf(inChunks(bytes, [chunk]), options));
  const atOnce = outcomeOf(() => eventsOf(whole(), options));
  return atOnce.code && !inPieces.code
    ? compared(atOnce, inPieces, 'reading at once')
    : compared(inPieces, atOnce, 'reading in pieces');
}

function compiled(text, settings) {
  const environment = new ClosedEnvironment();
  const link = compileProgram(resourceOf(text, `${BASE}style.xsl`), { environment, ...settings });
  // Units are generated when first called, and those that never are must be valid too.
  for (const { id } of link.program.compilation.units) new Function('runtime', 'link', link.program.source(id));
  return link;
}

function resultsOf(link, invocation) {
  const environment = new ClosedEnvironment();
  runProgram(link, { environment, baseOutputUri: `${BASE}out.xml`, ...invocation });
  return [...environment.results.values()].join('\n');
}

function tryStylesheet({ text, document, streams }, onRunning) {
  const attempt = (optimize) =>
    outcomeOf(() => {
      onRunning(false);
      const link = compiled(text, { optimize });
      const invocation = { source: resourceOf(document, `${BASE}input.xml`) };
      onRunning(true);
      return resultsOf(link, optimize && streams ? withoutSize(invocation) : invocation);
    });
  const optimized = attempt(true);
  // Without the optimizer the same front end would only refuse it again.
  return /^X.S[TE]|^XRXM/.test(optimized.code ?? '') ? optimized : compared(optimized, attempt(false), 'optimizing');
}

function tryExpression({ text, version }, onRunning) {
  const select = `select="${escaped(text)}"`;
  const stylesheet =
    version === '1.0'
      ? stylesheetOf(`<xsl:copy-of ${select}/>`, '', version)
      : stylesheetOf(`<xsl:sequence ${select}/>`, '<xsl:output method="adaptive"/>');
  return tryStylesheet({ text: stylesheet.replace('match="/*"', 'match="/"'), document: DOCUMENT }, onRunning);
}

const callers = memo((key) => {
  const [rules, call] = JSON.parse(key);
  const number = `<xsl:number value="$a" format="{$text}" lang="{$b}" grouping-separator="," grouping-size="3"/>`;
  const body = call === 'xsl:number' ? number : `<xsl:value-of select="${escaped(call)}"/>`;
  const parameters = ['text', 'a', 'b'].map((name) => `<xsl:param name="${name}"/>`).join('');
  const stylesheet = stylesheetOf('', `${parameters}<xsl:template name="main">${body}</xsl:template>`, rules);
  return compiled(stylesheet, {});
});
const library = new FunctionLibrary();
const values = memo((expression) => {
  const forest = new Forest(new NameTable());
  const statics = { namespaces: NAMESPACES };
  return [evaluateXPath(expression, { environment: new ClosedEnvironment(), forest, library, statics })];
});

/** A regular expression or a picture is an argument of a call that is compiled once. */
function tryArgument({ text, call, a, b, rules = '3.0' }) {
  const link = callers(JSON.stringify([rules, call]));
  const parameters = { 'Q{}text': text, 'Q{}a': values(a)[0], 'Q{}b': values(b)[0] };
  return outcomeOf(() => resultsOf(link, { initialTemplate: 'Q{}main', parameters }));
}

function trySchema({ text, document }) {
  return outcomeOf(() => {
    const found = problems(load(text, { files: { 'part.xsd': INCLUDED_SCHEMA } }), document);
    return found.flatMap(({ message, notes }) => [message, ...notes]).join('\n');
  });
}

function trySchematron({ text, document }) {
  const attempt = (optimize) =>
    outcomeOf(() => loadSchematron(text, { files: SCHEMATRON_FILES, optimize })(document).svrl);
  const optimized = attempt(true);
  return /^XRSC|^X.S[TE]|^XRXM/.test(optimized.code ?? '')
    ? optimized
    : compared(optimized, attempt(false), 'optimizing');
}

const TRIALS = {
  schematron: trySchematron,
  schema: trySchema,
  xml: tryDocument,
  regex: tryArgument,
  picture: tryArgument,
  xpath: tryExpression,
  stylesheet: tryStylesheet,
};

/** Gives an input to the processor. `onRunning` hears whether the input's own code, which may loop, is in control. */
export function tryInput(input, onRunning) {
  onRunning(false);
  const outcome = TRIALS[input.kind](input, onRunning);
  const said = outcome.message ?? outcome.value;
  const leak = LEAKS.find((word) => said.includes(word) && !input.text.includes(word));
  return leak && !outcome.fault
    ? { fault: `"${leak}" leaks into ${outcome.code ?? 'a result'}`, message: said }
    : outcome;
}
