import type { Dialect } from '../dialect/dialect.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import { XArray } from '../xdm/array.ts';
import { type Atomic, Double, QName, typeOf } from '../xdm/atomic.ts';
import { primitiveOf } from '../xdm/atomic-type.ts';
import { FunctionItem } from '../xdm/function-item.ts';
import { entriesInHashOrder } from '../xdm/hash-order.ts';
import { XMap } from '../xdm/map.ts';
import { type Item, type Sequence, toArray } from '../xdm/sequence.ts';
import { expanded } from '../xml/names.ts';
import { ByteWriter, gatherText, type WriteBytes } from './byte-writer.ts';
import type { OutputEncoding } from './encoding.ts';
import { type Escaper, MARKUP, VERBATIM } from './escapes.ts';
import { escaperFor } from './expansion.ts';
import { itemSeparator, writeNormalized } from './normalize-sequence.ts';
import type { OutputParameters } from './parameters.ts';
import { standardSerializer } from './standard/serializer.ts';

/** The adaptive output method (Serialization 3.1, 10). */
export function writeAdaptive(
  items: Sequence,
  parameters: OutputParameters,
  dialect: Dialect,
  encoding: OutputEncoding,
  write: WriteBytes,
): void {
  const writer = new ByteWriter(write);
  new AdaptiveEmitter(writer, parameters, dialect, encoding).list(toArray(items), itemSeparator(parameters) ?? '\n');
  writer.flush();
}

function functionName(name: QName | null): string {
  if (!name) return '(anonymous-function)';
  if (name.uri === 'http://www.w3.org/2001/XMLSchema') return `xs:${name.local}`;
  const match = /^http:\/\/www\.w3\.org\/2005\/xpath-functions(?:\/(math|map|array))?$/.exec(name.uri);
  return match ? `${match[1] ?? 'fn'}:${name.local}` : expanded(name);
}

/** As by the picture `0.0##########################e0`. */
function exponential(double: Double): string {
  if (!Number.isFinite(double.value)) return double.toString();
  const [mantissa, exponent] = double.value.toExponential().split('e');
  return `${Object.is(double.value, -0) ? '-' : ''}${mantissa}${mantissa.includes('.') ? '' : '.0'}e${Number(exponent)}`;
}

class AdaptiveEmitter {
  readonly #inString: Escaper;
  readonly #inAttribute: Escaper;

  constructor(
    private readonly writer: ByteWriter,
    private readonly parameters: OutputParameters,
    private readonly dialect: Dialect,
    private readonly encoding: OutputEncoding,
  ) {
    this.#inString = escaperFor({ ascii: { '"': '""' } }, parameters);
    this.#inAttribute = escaperFor({ ascii: { ...MARKUP, '"': '&quot;' } }, parameters);
  }

  list(items: readonly Item[], separator: string): void {
    items.forEach((item, i) => {
      if (i > 0) this.writer.string(separator);
      this.#item(item);
    });
  }

  #item(item: Item): void {
    if (item instanceof XNode) this.#node(item);
    else if (item instanceof XMap) this.#map(item);
    else if (item instanceof XArray) this.#array(item);
    else if (item instanceof FunctionItem) this.writer.string(`${functionName(item.name)}#${item.arity}`);
    else this.#atomic(item);
  }

  #node(node: XNode): void {
    const { kind, name } = node;
    if (kind === Kind.Attribute || kind === Kind.Namespace) {
      this.writer.string(kind === Kind.Attribute ? name.lexical : `xmlns${name.local && ':'}${name.local}`);
      this.#quoted('="', node.stringValue, '"', this.#inAttribute);
      return;
    }
    const values = { ...this.parameters.values, method: 'xml' };
    const parameters = { ...this.parameters, values };
    const markup = gatherText((write) =>
      writeNormalized(node, undefined, standardSerializer(parameters, this.dialect, this.encoding, write)),
    );
    VERBATIM.string(this.writer, this.dialect.breaksPrologLikeSaxon ? markup : markup.replace(/>\n$/, '>'));
  }

  #map(map: XMap): void {
    this.writer.string('map{');
    (this.dialect.ordersMapsByHash ? entriesInHashOrder(map) : map.entries()).forEach(({ key, value }, i) => {
      if (i > 0) this.writer.string(',');
      this.#atomic(key);
      this.writer.string(':');
      this.#member(value);
    });
    this.writer.string('}');
  }

  #array(array: XArray): void {
    this.writer.string('[');
    for (let i = 0; i < array.size; i++) {
      if (i > 0) this.writer.string(',');
      this.#member(array.at(i));
    }
    this.writer.string(']');
  }

  #member(sequence: Sequence): void {
    const items = toArray(sequence);
    if (items.length !== 1) this.writer.string('(');
    this.list(items, ',');
    if (items.length !== 1) this.writer.string(')');
  }

  #atomic(value: Atomic): void {
    const type = primitiveOf(typeOf(value));
    if (type === 'boolean') this.writer.string(`${value}()`);
    else if (type === 'decimal') this.writer.string(value.toString());
    else if (value instanceof Double) this.writer.string(exponential(value));
    else if (value instanceof QName) this.writer.string(expanded(value));
    else if (type === 'string' || type === 'untypedAtomic' || type === 'anyURI')
      this.#quoted('"', value.toString(), '"');
    else this.#quoted(`xs:${type}("`, value.toString(), '")');
  }

  #quoted(before: string, text: string, after: string, escaper = this.#inString): void {
    this.writer.string(before);
    escaper.string(this.writer, text);
    this.writer.string(after);
  }
}
