import type { QualifiedName } from '../xml/names.ts';
import type { AtomicType } from './atomic-type.ts';
import { formatDouble, shortestFloat } from './double.ts';

/** An `xs:integer`: a number while it is a safe integer (and never -0), a bigint only beyond that. */
export type Integer = number | bigint;

/** `xs:string`, `xs:boolean` and `xs:integer` are JavaScript primitives. Values of all other types are boxed. */
export type Atomic = string | boolean | Integer | Boxed;

export abstract class Boxed {
  abstract readonly type: AtomicType;
  /**
   * Set on a value of a type that a schema defines. `lineage` has the keys of that type and its bases, and `plain` is
   * the same value in the built-in `type`.
   */
  declare readonly lineage?: readonly string[];
  declare readonly plain?: Atomic;
  /** The value cast to `xs:string`. */
  abstract toString(): string;
}

/** An `xs:double` as an item. Where its type is known statically, generated code holds the bare number. */
export class Double extends Boxed {
  constructor(readonly value: number) {
    super();
  }

  get type(): AtomicType {
    return 'double';
  }

  toString(): string {
    return formatDouble(this.value);
  }
}

export class Float extends Boxed {
  readonly value: number;

  /** Rounds to single precision. */
  constructor(value: number) {
    super();
    this.value = Math.fround(value);
  }

  get type(): AtomicType {
    return 'float';
  }

  toString(): string {
    return formatDouble(shortestFloat(this.value));
  }
}

/** An `xs:untypedAtomic` as an item. Where its type is known statically, generated code holds the bare string. */
export class Untyped extends Boxed {
  constructor(readonly value: string) {
    super();
  }

  get type(): AtomicType {
    return 'untypedAtomic';
  }

  toString(): string {
    return this.value;
  }
}

/** An `xs:anyURI`, or a value of a type derived from `xs:string`. */
export class TypedString extends Boxed {
  constructor(
    readonly type: AtomicType,
    readonly value: string,
  ) {
    super();
  }

  toString(): string {
    return this.value;
  }
}

/** A value of a type derived from `xs:integer`. */
export class TypedInteger extends Boxed {
  constructor(
    readonly type: AtomicType,
    readonly value: Integer,
  ) {
    super();
  }

  toString(): string {
    return String(this.value);
  }
}

export class QName extends Boxed implements QualifiedName {
  constructor(
    readonly prefix: string,
    readonly uri: string,
    readonly local: string,
  ) {
    super();
  }

  get type(): AtomicType {
    return 'QName';
  }

  toString(): string {
    return this.prefix ? `${this.prefix}:${this.local}` : this.local;
  }
}

export function typeOf(value: Atomic): AtomicType {
  if (typeof value === 'object') return value.type;
  return typeof value === 'string' ? 'string' : typeof value === 'boolean' ? 'boolean' : 'integer';
}
