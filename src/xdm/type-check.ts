import { fail, isCatchable, XsltError } from '../diagnostics/error.ts';
import { XNode } from '../tree/node.ts';
import { type Atomic, Double, Float, TypedString, Untyped } from './atomic.ts';
import { atomize } from './atomize.ts';
import { describeItem, describeSequence, formatSequenceType } from './describe.ts';
import { Closure, FunctionItem } from './function-item.ts';
import { parseAtomic } from './lexical.ts';
import { type ItemMatcher, itemMatcher, sequenceMatcher } from './matching.ts';
import { doubleOf, isNumeric } from './numeric.ts';
import { count, first, type Item, isArray, type Sequence, toArray, View } from './sequence.ts';
import { type AtomicItemType, allowsEmpty, allowsMany, type SequenceType, type Signature } from './sequence-type.ts';
import { isSubsignature } from './subtype.ts';

/**
 * The error code for a failed cast during a type check. An XSLT code (`XT…`) covers that failure too, while under
 * XPath's rules the cast keeps its own code.
 */
export function failedCastCode(code: string): string {
  return code.startsWith('XT') ? code : 'FORG0001';
}

/** Casts to a type that a schema defines, given by its key. */
export interface SchemaCasts {
  cast(value: Atomic, type: string): Sequence;
}

/**
 * Checks or converts values against a required type. If the type allows at most one item, the result is null or the
 * item.
 */
export class TypeCheck {
  readonly #matches: (sequence: Sequence) => boolean;
  readonly #matchesItem: ItemMatcher;
  readonly #allowsMany: boolean;
  readonly #signature: Signature | undefined;

  /** `role` is a phrase for the value, such as "the value of $x". */
  constructor(
    private readonly type: SequenceType,
    private readonly code: string,
    private readonly role: string,
    private readonly schema?: SchemaCasts,
  ) {
    this.#matches = sequenceMatcher(type);
    this.#matchesItem = itemMatcher(type.item);
    this.#allowsMany = allowsMany(type);
    this.#signature = type.item?.is === 'function' ? type.item.signature : undefined;
  }

  /** Checks a value as it is. */
  treat(sequence: Sequence): Sequence {
    if (sequence instanceof XNode && this.#matchesItem(sequence)) return sequence;
    if (!this.#matches(sequence)) this.#mismatch(sequence);
    return this.#allowsMany || typeof sequence !== 'object' ? sequence : first(sequence);
  }

  /** Applies the function conversion rules (XPath 3.1, 3.1.5.2). */
  convert(sequence: Sequence): Sequence {
    if (typeof sequence !== 'object' && this.#matchesItem(sequence)) return sequence;
    const { item } = this.type;
    const signature = this.#signature;
    if (signature) return this.#convertEach(sequence, (each) => this.#coerce(each, signature));
    if (item?.is !== 'atomic') return this.treat(sequence);
    if (this.#matches(sequence)) return this.#allowsMany || typeof sequence !== 'object' ? sequence : first(sequence);
    return this.#convertEach(atomize(sequence), (each) => this.#promote(each as Atomic, item));
  }

  #convertEach(sequence: Sequence, convert: (item: Item) => Item): Sequence {
    if (sequence !== null && !isArray(sequence) && !(sequence instanceof View)) return convert(sequence);
    const size = count(sequence);
    if (size === 0 ? !allowsEmpty(this.type) : size > 1 && !this.#allowsMany) this.#mismatch(sequence);
    const items = toArray(sequence).map(convert);
    return this.#allowsMany ? items : first(items);
  }

  #promote(value: Atomic, { type, lineage }: AtomicItemType): Atomic {
    if (this.#matchesItem(value)) return value;
    if (value instanceof Untyped) {
      if (type === 'QName' || type === 'NOTATION')
        this.#wrongItem(value, this.code === 'XPTY0004' ? 'XPTY0117' : this.code);
      const cast = lineage ? this.#castInSchema(value, lineage[0]) : parseAtomic(value.value, type);
      return cast ?? this.#wrongItem(value, failedCastCode(this.code));
    }
    if (lineage) this.#wrongItem(value);
    if (type === 'double' && isNumeric(value)) return new Double(doubleOf(value));
    if (type === 'float' && isNumeric(value) && !(value instanceof Double)) return new Float(doubleOf(value));
    return type === 'string' && value instanceof TypedString ? value.value : this.#wrongItem(value);
  }

  #castInSchema(value: Untyped, key: string): Atomic | undefined {
    try {
      return this.schema?.cast(value, key) as Atomic;
    } catch (error) {
      if (isCatchable(error)) return undefined;
      throw error;
    }
  }

  /** Function coercion (XPath 3.1, 3.1.5.3). */
  #coerce(item: Item, signature: Signature): Item {
    if (!(item instanceof FunctionItem) || item.arity !== signature.parameters.length) return this.#wrongItem(item);
    if (isSubsignature(item.signature, signature) && isSubsignature(signature, item.signature)) return item;
    const parameters = signature.parameters.map(
      (type, i) =>
        new TypeCheck(type, 'XPTY0004', `argument ${i + 1} of the function given as ${this.role}`, this.schema),
    );
    const result = new TypeCheck(
      signature.result,
      'XPTY0004',
      `the result of the function given as ${this.role}`,
      this.schema,
    );
    return new Closure(item.name, signature, (...args) =>
      result.convert(item.call(...args.map((arg, i) => parameters[i].convert(arg)))),
    );
  }

  #mismatch(sequence: Sequence): never {
    const size = count(sequence);
    if (size === 1 || (size > 1 && this.#allowsMany)) {
      const items = sequence instanceof View && !sequence.items ? [sequence.at(0)] : toArray(sequence);
      this.#wrongItem(items.find((item) => !this.#matchesItem(item)) ?? items[0]);
    }
    const required =
      this.type.item?.is === 'item' ? (size === 0 ? 'an item' : 'at most one item') : formatSequenceType(this.type);
    const error = new XsltError(this.code, `${this.role} must be ${required}, but is ${describeSequence(sequence)}`);
    throw error.note(
      size > 1 && first(sequence) instanceof XNode ? 'to use only the first, write (...)[1]' : undefined,
    );
  }

  #wrongItem(item: Item, code = this.code): never {
    const verb = this.#allowsMany ? 'holds' : 'is';
    return fail(code, `${this.role} must be ${formatSequenceType(this.type)}, but ${verb} ${describeItem(item)}`);
  }
}
