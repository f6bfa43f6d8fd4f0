import { fail } from '../../diagnostics/error.ts';
import { calculate, calculateNumbers } from '../../xdm/arithmetic.ts';
import { type Atomic, Double, Float, typeOf, Untyped } from '../../xdm/atomic.ts';
import { cast, castText } from '../../xdm/cast.ts';
import type { Collation } from '../../xdm/collation.ts';
import { orderOf } from '../../xdm/compare.ts';
import { describeItem } from '../../xdm/describe.ts';
import { addIntegers } from '../../xdm/integer.ts';
import { doubleOf, isNaNValue, isNumeric, type Numeric } from '../../xdm/numeric.ts';

function typedOperand(value: Atomic): Atomic {
  return value instanceof Untyped ? castText(value.value, 'double') : value;
}

function numberToAdd(value: Atomic): Numeric {
  const operand = typedOperand(value);
  return isNumeric(operand) ? operand : fail('FORG0006', `${describeItem(value)} cannot be added to a number`);
}

function sumOfNumbers(head: Numeric, values: readonly Atomic[]): Numeric {
  let total = head;
  let i = 1;
  for (; i < values.length && !(total instanceof Double); i++) {
    const value = values[i];
    total =
      typeof total === 'number' && typeof value === 'number'
        ? addIntegers(total, value)
        : calculateNumbers('+', total, numberToAdd(value));
  }
  if (i === values.length) return total;
  let double = doubleOf(total);
  for (; i < values.length; i++) double += doubleOf(numberToAdd(values[i]));
  return new Double(double);
}

function total(values: readonly Atomic[]): Atomic {
  const head = typedOperand(values[0]);
  if (isNumeric(head)) return sumOfNumbers(head, values);
  const type = typeOf(head);
  if (type !== 'dayTimeDuration' && type !== 'yearMonthDuration') {
    fail('FORG0006', `only numbers and durations can be added up, not ${describeItem(head)}`);
  }
  return values.reduce((sum, value) =>
    typeOf(value) === type
      ? calculate('+', sum, value)
      : fail('FORG0006', `${describeItem(value)} cannot be added to an xs:${type}`),
  );
}

export function sum(values: readonly Atomic[], zero: Atomic | null = 0): Atomic | null {
  return values.length === 0 ? zero : total(values);
}

export function average(values: readonly Atomic[]): Atomic | null {
  return values.length === 0 ? null : calculate('div', total(values), values.length);
}

/** `fn:max` with a sign of 1, and `fn:min` with -1. */
export function extreme(sign: 1 | -1): (values: readonly Atomic[], collation?: Collation) => Atomic | null {
  return (given, collation) => {
    if (given.length === 0) return null;
    const values = given.map(typedOperand);
    let best = values[0];
    for (const value of values) {
      const order =
        typeof value === 'number' && typeof best === 'number' ? value - best : orderOf(value, best, collation);
      if (order === undefined) fail('FORG0006', `${describeItem(value)} and ${describeItem(best)} cannot be ordered`);
      if (order * sign > 0 || isNaNValue(value)) best = value;
    }
    return promoted(best, values);
  };
}

/** One of the values, in the type to which all of them can be promoted. */
function promoted(value: Atomic, values: readonly Atomic[]): Atomic {
  if (typeOf(value) === 'anyURI') return values.every((each) => typeOf(each) === 'anyURI') ? value : value.toString();
  if (values.some((each) => each instanceof Double)) return cast(value, 'double');
  return values.some((each) => each instanceof Float) ? cast(value, 'float') : value;
}
