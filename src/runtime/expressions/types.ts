// Helpers for the code that is generated for type checks, `instance of` and casts.

import type { Atomic, Integer } from '../../xdm/atomic.ts';
import type { GeneralizedAtomicType, ListType } from '../../xdm/atomic-type.ts';
import { castable, castText, invalidValue } from '../../xdm/cast.ts';
import { Decimal } from '../../xdm/decimal.ts';
import { parseDouble } from '../../xdm/double.ts';
import { parseInteger } from '../../xdm/lexical.ts';
import { sequenceMatcher } from '../../xdm/matching.ts';
import { count, first, type Sequence } from '../../xdm/sequence.ts';
import type { SequenceType } from '../../xdm/sequence-type.ts';
import { TypeCheck } from '../../xdm/type-check.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import type { Link } from '../link.ts';
import type { LinkedSchema } from '../linked-schema.ts';

export function typeCheck(link: Link, type: SequenceType, code: string, role: string): TypeCheck {
  return new TypeCheck(type, code, role, link.libraries.schema);
}

export function linkedSchema(link: Link): LinkedSchema {
  return link.libraries.schema as LinkedSchema;
}

export function typeTest(_link: Link, type: SequenceType): { matches: (sequence: Sequence) => boolean } {
  return { matches: sequenceMatcher(type) };
}

export function atomicLiteral(_link: Link, text: string, type: GeneralizedAtomicType): Atomic {
  return castText(text, type);
}

/** What `castable as` gives for an atomized operand. */
export function castableSequence(
  values: Sequence,
  type: GeneralizedAtomicType | ListType,
  allowsEmpty: boolean,
  namespaces?: NamespaceScope,
): boolean {
  const size = count(values);
  return size === 1 ? castable(first(values) as Atomic, type, namespaces) : size === 0 && allowsEmpty;
}

export function textToDouble(text: string): number {
  return parseDouble(text) ?? invalidValue(text, 'double');
}

export function textToInteger(text: string): Integer {
  return parseInteger(text) ?? invalidValue(text, 'integer');
}

export function textToDecimal(text: string): Decimal {
  return Decimal.parse(text) ?? invalidValue(text, 'decimal');
}
