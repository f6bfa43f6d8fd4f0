import { fail } from '../diagnostics/error.ts';
import type { Dialect } from '../dialect/dialect.ts';
import { XNode } from '../tree/node.ts';
import { XArray } from '../xdm/array.ts';
import type { Atomic } from '../xdm/atomic.ts';
import { describeItem } from '../xdm/describe.ts';
import { FunctionItem } from '../xdm/function-item.ts';
import { entriesInHashOrder } from '../xdm/hash-order.ts';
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
import { saxonLayout, standardSerializer } from './standard/serializer.ts';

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

/** The choices of layout that the specification leaves open. */
export interface JsonStyle {
  /** Whether an indented map or array is written as `[ 1, 2 ]`. */
  fitsOneLine(holder: XMap | XArray): boolean;
  numberText(number: Atomic): string;
}

const PLAIN: JsonStyle = { fitsOneLine: () => false, numberText: String };

/** The json output method (Serialization 3.1, 9). */
export function writeJson(
  value: Sequence,
  parameters: OutputParameters,
  dialect: Dialect,
  encoding: OutputEncoding,
  write: WriteBytes,
): void {
  const writer = new ByteWriter(write);
  new JsonEmitter(writer, parameters, dialect, encoding).value(value, 0);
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
  readonly #style: JsonStyle;

  constructor(
    private readonly writer: ByteWriter,
    private readonly parameters: OutputParameters,
    private readonly dialect: Dialect,
    encoding: OutputEncoding,
  ) {
    this.#style = dialect.writesJsonLikeSaxon ? saxonLayout().SAXON_JSON : PLAIN;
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
    else if (isNumeric(item)) this.#number(this.#style.numberText(item));
    else this.#string(item.toString());
  }

  #object(map: XMap, depth: number): void {
    const keys = this.parameters.values['allow-duplicate-names'] === 'yes' ? undefined : new Set<string>();
    const entries = this.dialect.ordersMapsByHash ? entriesInHashOrder(map) : map.entries();
    this.#bracketed('{}', map, depth, (i, hasOwnLine) => {
      const name = entries[i].key.toString();
      if (keys?.has(name)) fail('SERE0022', `two keys of a map would both be written as "${name}"`);
      keys?.add(name);
      this.#string(name);
      this.writer.string(hasOwnLine ? ': ' : ':');
      this.value(entries[i].value, depth + 1);
    });
  }

  #array(array: XArray, depth: number): void {
    this.#bracketed('[]', array, depth, (i) => this.value(array.at(i), depth + 1));
  }

  #bracketed(
    brackets: string,
    holder: XMap | XArray,
    depth: number,
    writeMember: (index: number, hasOwnLine: boolean) => void,
  ): void {
    const { writer } = this;
    const space = this.#indents && this.#style.fitsOneLine(holder) ? ' ' : '';
    const breaks = this.#indents && !space && holder.size > 0;
    const outer = breaks ? `\n${'  '.repeat(depth)}` : space;
    const inner = breaks ? `${outer}  ` : space;
    writer.string(brackets[0] + inner);
    for (let i = 0; i < holder.size; i++) {
      if (i > 0) writer.string(`,${inner}`);
      writeMember(i, breaks);
    }
    writer.string(outer + brackets[1]);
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
    return gatherText((write) =>
      writeNormalized(node, undefined, standardSerializer(parameters, this.dialect, encoding, write)),
    );
  }
}
