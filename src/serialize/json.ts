import { fail } from '../diagnostics/error.ts';
import { XNode } from '../tree/node.ts';
import { XArray } from '../xdm/array.ts';
import { describeItem } from '../xdm/describe.ts';
import { FunctionItem } from '../xdm/function-item.ts';
import { XMap } from '../xdm/map.ts';
import { isNumeric } from '../xdm/numeric.ts';
import { count, first, type Sequence } from '../xdm/sequence.ts';
import { ByteWriter, gatherText, type WriteBytes } from './byte-writer.ts';
import { isControl } from './controls.ts';
import { OutputEncoding } from './encoding.ts';
import type { Escaper } from './escapes.ts';
import { escaperFor } from './expansion.ts';
import { writeNormalized } from './normalize-sequence.ts';
import type { OutputParameters } from './parameters.ts';
import { standardSerializer } from './standard/serializer.ts';

const ESCAPES = {
  '"': '\\"',
  '\\': '\\\\',
  '/': '\\/',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** The json output method (Serialization 3.1, 9). */
export function writeJson(
  value: Sequence,
  parameters: OutputParameters,
  encoding: OutputEncoding,
  write: WriteBytes,
): void {
  const writer = new ByteWriter(write);
  new JsonEmitter(writer, parameters, encoding).value(value, 0);
  writer.flush();
}

function unicodeEscapes(code: number): string {
  return String.fromCodePoint(code).replace(
    /./gs,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
}

class JsonEmitter {
  readonly #inString: Escaper;
  readonly #indents: boolean;

  constructor(
    private readonly writer: ByteWriter,
    private readonly parameters: OutputParameters,
    encoding: OutputEncoding,
  ) {
    const other = (code: number): string | undefined =>
      isControl(code) || !encoding.canEncode(code) ? unicodeEscapes(code) : undefined;
    this.#inString = escaperFor({ ascii: ESCAPES, other }, parameters);
    this.#indents = parameters.values.indent === 'yes';
  }

  value(sequence: Sequence, depth: number): void {
    if (count(sequence) > 1) fail('SERE0023', `a sequence of ${count(sequence)} items cannot be written as JSON`);
    const item = first(sequence);
    if (item === null || typeof item === 'boolean') this.writer.string(String(item));
    else if (item instanceof XMap) this.#object(item, depth);
    else if (item instanceof XArray) this.#array(item, depth);
    else if (item instanceof FunctionItem) fail('SERE0021', `${describeItem(item)} cannot be written as JSON`);
    else if (item instanceof XNode) this.#string(this.#markup(item));
    else if (isNumeric(item)) this.#number(item.toString());
    else this.#string(item.toString());
  }

  #object(map: XMap, depth: number): void {
    const keys = this.parameters.values['allow-duplicate-names'] === 'yes' ? undefined : new Set<string>();
    this.writer.string('{');
    map.entries().forEach(({ key, value }, i) => {
      const name = key.toString();
      if (keys?.has(name)) fail('SERE0022', `two keys of a map would both be written as "${name}"`);
      keys?.add(name);
      this.#newLine(i > 0 ? ',' : '', depth + 1);
      this.#string(name);
      this.writer.string(this.#indents ? ': ' : ':');
      this.value(value, depth + 1);
    });
    if (map.size > 0) this.#newLine('', depth);
    this.writer.string('}');
  }

  #array(array: XArray, depth: number): void {
    this.writer.string('[');
    for (let i = 0; i < array.size; i++) {
      this.#newLine(i > 0 ? ',' : '', depth + 1);
      this.value(array.at(i), depth + 1);
    }
    if (array.size > 0) this.#newLine('', depth);
    this.writer.string(']');
  }

  #newLine(punctuation: string, depth: number): void {
    this.writer.string(this.#indents ? `${punctuation}\n${'  '.repeat(depth)}` : punctuation);
  }

  #number(text: string): void {
    if (/INF|NaN/.test(text)) fail('SERE0020', `JSON has no way to write the number ${text}`);
    this.writer.string(text);
  }

  #string(text: string): void {
    this.writer.string('"');
    this.#inString.string(this.writer, text);
    this.writer.string('"');
  }

  #markup(node: XNode): string {
    const method = this.parameters.values['json-node-output-method'] ?? 'xml';
    const parameters = { values: { method, 'omit-xml-declaration': 'yes', indent: 'no' } };
    const encoding = new OutputEncoding(parameters);
    return gatherText((write) => writeNormalized(node, undefined, standardSerializer(parameters, encoding, write)));
  }
}
