import type { Atomic } from '../../xdm/atomic.ts';
import type { SimpleType } from '../components/types.ts';

/** An atomic value, held in its nearest built-in type, with the atomic type that it is valid against. */
export interface TypedAtom {
  readonly value: Atomic;
  readonly type: SimpleType;
}

export interface SimpleValue {
  /** With its whitespace normalized. */
  readonly text: string;
  /** An atomic or list type: for a union, the member that accepted the text. */
  readonly type: SimpleType;
  readonly items: readonly TypedAtom[];
}

/** Why a text is not a value of a type. */
export class Fault {
  constructor(
    /** The specification's name for the rule. */
    readonly code: string,
    /** A phrase to follow "expected". */
    readonly expected: string,
    readonly hint?: string,
  ) {}
}
