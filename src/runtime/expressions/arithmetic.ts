import { type ArithmeticOperator, calculate } from '../../xdm/arithmetic.ts';
import { type Atomic, Double, typeOf } from '../../xdm/atomic.ts';
import { atomize } from '../../xdm/atomize.ts';
import { comparedText } from '../../xdm/compare.ts';
import { parseDouble } from '../../xdm/double.ts';
import { doubleOf, isNumeric } from '../../xdm/numeric.ts';
import { first, type Sequence } from '../../xdm/sequence.ts';

export function arithmetic(operator: ArithmeticOperator, a: Atomic | null, b: Atomic | null): Atomic | null {
  return a === null || b === null ? null : calculate(operator, a, b);
}

/** What `fn:number` gives for a number, a boolean, a string or an untyped value. Undefined for any other type. */
export function compatibleNumber(value: Atomic): number | undefined {
  if (isNumeric(value)) return doubleOf(value);
  if (typeof value === 'boolean') return Number(value);
  const text = typeOf(value) === 'anyURI' ? undefined : comparedText(value);
  return text === undefined ? undefined : (parseDouble(text) ?? Number.NaN);
}

function compatibleOperand(sequence: Sequence): Atomic | null {
  const value = first(atomize(sequence)) as Atomic | null;
  const number = value === null ? undefined : compatibleNumber(value);
  return number === undefined ? value : new Double(number);
}

/** Arithmetic in XPath 1.0 compatibility mode, where an operand may be a date or a duration (XPath 3.1, 3.5). */
export function compatibleArithmetic(operator: ArithmeticOperator, left: Sequence, right: Sequence): Atomic {
  return arithmetic(operator, compatibleOperand(left), compatibleOperand(right)) ?? new Double(Number.NaN);
}
