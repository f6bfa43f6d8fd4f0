import { literal } from '../../compiler/codegen/javascript.ts';
import type { GeneratedProgram } from '../../compiler/codegen/program.ts';
import { needsItems } from '../../serialize/items.ts';
import type { OutputParameters } from '../../serialize/parameters.ts';
import { needsStandardSerializer } from '../../serialize/xsltproc/serializer.ts';
import { encodingTables } from './encoding-tables.ts';
import { KitLinker, type KitName } from './kit-linker.ts';
import type { ReachableUnits } from './reachable-units.ts';

/** What decides which parts of the runtime a module holds. */
export interface Demands {
  readonly program: GeneratedProgram;
  readonly reachable: ReachableUnits;
  /** The code of the units. */
  readonly code: string;
  readonly outputs: readonly OutputParameters[];
  /** The encodings of the embedded resources. */
  readonly encodings: readonly (string | undefined)[];
  readonly sortsByLanguage: boolean;
}

/** The runtime of one module, and expressions for what the rest of the module takes from it. */
export interface RuntimeParts {
  readonly text: string;
  readonly helpers: string;
  readonly topics: string;
  readonly start: string;
  readonly errorClass: string;
}

/**
 * The large exports that this stylesheet cannot reach, although code that it uses mentions them, which would be enough
 * to keep them. Each comes with its description, for the error if a caller's options lead there after all.
 */
function unreachable(
  { program, outputs, sortsByLanguage }: Demands,
  linker: KitLinker,
): [what: string, names: KitName[]][] {
  const { dialect, manifest } = program;
  const never = (isNeeded: boolean, ...names: KitName[]): KitName[] => (isNeeded ? [] : names);
  const writes = (test: (output: OutputParameters) => unknown): boolean =>
    !dialect.serializesLikeXsltproc || manifest.mayWriteResults === true || outputs.some(test);
  const isLater = (output: OutputParameters): boolean => needsStandardSerializer(output) || needsItems(output);
  const hasDoctype = ({ values }: OutputParameters): unknown => values['doctype-public'] ?? values['doctype-system'];
  const hasTypes = !dialect.hasXPath1Values;
  return [
    ['the values of XSLT 3.0', never(hasTypes, 'castText', 'XMap', 'XArray')],
    ['the comparisons of XSLT 3.0', never(hasTypes, 'generalComparison', 'valueComparison', 'comparePair')],
    ['the comparisons of XSLT 3.0', never(hasTypes, 'compareAtomic', 'orderOf')],
    [
      'the sequences of XSLT 3.0',
      never(hasTypes || writes(isLater) || linker.callsMethod('sequence'), 'SequenceCapture'),
    ],
    ['collations', never(hasTypes || sortsByLanguage, 'UnicodeCollation', 'ucaTailoring', 'saxonTailoring')],
    ['the output methods of XSLT 3.0', never(writes(isLater), 'standardSerializer', 'serializeItems')],
    ['the layout of XHTML', never(writes(hasDoctype), 'Xhtml1Emitter')],
    [
      'CDATA sections',
      never(
        writes(({ values }) => values['cdata-section-elements']),
        'CdataSections',
      ),
    ],
  ];
}

/** A module evaluates no text as code, and knows the encodings that the stylesheet names. */
function replacePlatform(linker: KitLinker, { outputs, encodings }: Demands): void {
  const names = [...outputs.map(({ values }) => values.encoding), ...encodings];
  const tables = encodingTables(names);
  linker.replace('factoryOf', () => 'undefined');
  linker.replace('legacyCodec', () =>
    tables.length > 0 ? `${linker.use('tableCodecs')}(${literal(tables)})` : '()=>{}',
  );
}

/** Leaves out hints. They are for a stylesheet's author, who has the command, and not worth their size in a module. */
function dropHints(linker: KitLinker, { outputs }: Demands): void {
  linker.replace('didYouMean', () => '()=>{}');
  linker.replace('NamespaceHint', () => 'class{watch(input){return input}warning(){}}');
  // Unless a result is in the encoding called HTML, the table of entities would only improve one error's hint.
  const writesEntities = outputs.some(({ values }) => /^html$/i.test(values.encoding ?? ''));
  if (!writesEntities) linker.replace('htmlEntities', () => '()=>new Map');
}

export function runtimeParts(demands: Demands): RuntimeParts {
  const { program, reachable } = demands;
  const linker = new KitLinker();
  const leaveOut = (what: string, ...names: KitName[]): void => {
    for (const name of names.filter((each) => !reachable.helpers.has(each))) {
      linker.replace(name, () => `${linker.use('standIn')}(${literal(what)})`);
    }
  };
  replacePlatform(linker, demands);
  linker.useMethodsIn(demands.code);
  // Library functions are linked before anything is left out, since they need all that they mention. EXSLT's date
  // functions, for example, use the dates of XSLT 3.0.
  const topics = [...reachable.functions].map((key) => {
    const { name, signature, original } = program.compilation.options.library.definition(key);
    return linker.useFunction(name, original?.signature ?? signature);
  });
  for (const [what, names] of unreachable(demands, linker)) leaveOut(what, ...names);
  const helpers = [...reachable.helpers].map((name) => `${name}: ${linker.use(name as KitName)}`);
  // The code that starts every run is linked last. It mentions these features, which no module uses.
  leaveOut('streaming', 'Feed');
  leaveOut('the trees that parse() makes', 'strippedCopy');
  leaveOut('WebAssembly', 'appendBatch');
  leaveOut('XInclude', 'withIncludes');
  leaveOut('the compiler', 'evaluateExpression');
  dropHints(linker, demands);
  const [start, errorClass] = [linker.use('standaloneStylesheet'), linker.use('XsltError')];
  return { text: linker.text(), helpers: `{${helpers}}`, topics: `[${[...new Set(topics)]}]`, start, errorClass };
}
