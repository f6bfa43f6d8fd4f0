import { literal } from '../../compiler/codegen/javascript.ts';
import type { GeneratedProgram } from '../../compiler/codegen/program.ts';
import type { Source } from '../../diagnostics/span.ts';
import { detectXmlEncoding } from '../../xml/encoding/detect.ts';
import { textOfUtf8 } from '../../xml/encoding/units.ts';
import type { Contents, EmbeddedResource } from '../contents.ts';
import type { Embedded } from './embedded-resources.ts';
import type { ReachableUnits } from './reachable-units.ts';
import { runtimeParts } from './runtime-parts.ts';

/** What a module is written from. */
export interface Ingredients extends Pick<Contents, 'namespaces' | 'parameters' | 'serialization' | 'policy'> {
  readonly program: GeneratedProgram;
  readonly reachable: ReachableUnits;
  readonly resources: ReadonlyMap<string, Embedded>;
  readonly sortsByLanguage: boolean;
}

/** Numbers the things that it is shown, and gives an equal one the same number. */
class Numbering<T> {
  readonly #numbers = new Map<T, number>();

  of(thing: T): number {
    if (!this.#numbers.has(thing)) this.#numbers.set(thing, this.#numbers.size);
    return this.#numbers.get(thing) as number;
  }

  get all(): T[] {
    return [...this.#numbers.keys()];
  }
}

function base64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/** The text of one ES module that imports nothing. */
export function moduleText(ingredients: Ingredients): string {
  const { program, reachable, namespaces, parameters, serialization, policy } = ingredients;
  const texts = new Numbering<string>();
  const sources = new Numbering<Source>();
  const units = [...reachable.units].map((id) => {
    const { source, label = null, sites } = program.code(id);
    const numbers = sites.flatMap((span) => [sources.of(span.source), span.offset, span.from, span.to]);
    // Text of the stylesheet is only ever in one-line literals, so indentation is all that a line can start with.
    return `[${literal(id)}, ${literal(label)}, [${numbers}], (runtime, link) => {\n${source.replace(/^ +/gm, '')}\n}]`;
  });
  const data: Omit<Contents, 'runtime' | 'topics' | 'units'> = {
    manifest: program.manifest,
    ...{ namespaces, parameters, serialization, policy },
    sources: sources.all.map(({ uri, bytes, plain }) => [uri, texts.of(textOfUtf8(bytes()) ?? ''), plain === true]),
    resources: [...ingredients.resources].map(([asked, { uri, bytes }]): EmbeddedResource => {
      const text = textOfUtf8(bytes);
      return [asked, uri, texts.of(text ?? base64(bytes)), text === undefined];
    }),
    texts: texts.all,
  };
  const code = units.join(',\n');
  const declared = program.manifest.packages.flatMap(({ outputs }) => Object.values(outputs));
  const runtime = runtimeParts({
    ...ingredients,
    code,
    outputs: [...declared, { values: serialization }],
    encodings: [...ingredients.resources.values()].map(({ bytes }) => detectXmlEncoding(bytes).encoding),
  });
  return `// A stylesheet compiled by xslt-run, with the parts of its runtime that it uses (MIT licence).
${runtime.text}
export { ${runtime.errorClass} as XsltError };
export default ${runtime.start}({
...${literal(data)},
runtime: ${runtime.helpers},
topics: ${runtime.topics},
units: [
${code}
]});
`;
}
