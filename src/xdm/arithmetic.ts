import { fail } from '../diagnostics/error.ts';
import { type Atomic, Double, Float, type Integer, Untyped } from './atomic.ts';
import { castText } from './cast.ts';
import { DateTime } from './date-time.ts';
import { Decimal } from './decimal.ts';
import { describeItem } from './describe.ts';
import { formatDouble } from './double.ts';
import { Duration } from './duration.ts';
import {
  addIntegers,
  divisionByZero,
  idivIntegers,
  integerOfWhole,
  modIntegers,
  multiplyIntegers,
  subtractIntegers,
} from './integer.ts';
import {
  decimalOf,
  doubleOf,
  floatOf,
  integerOf,
  isNaNValue,
  isNumeric,
  type Numeric,
  printedDecimalOf,
  Rank,
  rankOf,
} from './numeric.ts';

export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

/** Applies an operator to two values of any types (XPath 3.1, B.2). An untyped value counts as a double. */
export function calculate(operator: ArithmeticOperator, left: Atomic, right: Atomic): Atomic {
  const a = left instanceof Untyped ? castText(left.value, 'double') : left;
  const b = right instanceof Untyped ? castText(right.value, 'double') : right;
  if (isNumeric(a) && isNumeric(b)) return calculateNumbers(operator, a, b);
  return (
    calculateTemporal(operator, a, b) ??
    fail('XPTY0004', `"${operator}" cannot be applied to ${describeItem(a)} and ${describeItem(b)}`)
  );
}

export function calculateNumbers(operator: ArithmeticOperator, a: Numeric, b: Numeric): Numeric {
  const rank = Math.max(rankOf(a), rankOf(b));
  if (rank === Rank.Integer && operator !== 'div') return calculateIntegers(operator, integerOf(a), integerOf(b));
  if (rank <= Rank.Decimal) return calculateDecimals(operator, decimalOf(a), decimalOf(b));
  if (rank === Rank.Double) {
    if (operator === 'idiv') return idivDoubles(doubleOf(a), doubleOf(b));
    return new Double(calculateDoubles(operator, doubleOf(a), doubleOf(b)));
  }
  if (operator === 'idiv') return idivDoubles(floatOf(a), floatOf(b), Math.fround(floatOf(a) / floatOf(b)));
  return new Float(calculateDoubles(operator, floatOf(a), floatOf(b)));
}

function calculateIntegers(operator: Exclude<ArithmeticOperator, 'div'>, a: Integer, b: Integer): Integer {
  switch (operator) {
    case '+':
      return addIntegers(a, b);
    case '-':
      return subtractIntegers(a, b);
    case '*':
      return multiplyIntegers(a, b);
    case 'idiv':
      return idivIntegers(a, b);
    default:
      return modIntegers(a, b);
  }
}

function calculateDecimals(operator: ArithmeticOperator, a: Decimal, b: Decimal): Numeric {
  switch (operator) {
    case '+':
      return a.plus(b);
    case '-':
      return a.minus(b);
    case '*':
      return a.times(b);
    case 'div':
      return a.dividedBy(b);
    case 'idiv':
      return a.idiv(b);
    default:
      return a.mod(b);
  }
}

function calculateDoubles(operator: Exclude<ArithmeticOperator, 'idiv'>, a: number, b: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case 'div':
      return a / b;
    default:
      return a % b;
  }
}

export function idivDoubles(a: number, b: number, quotient = a / b): Integer {
  if (b === 0) divisionByZero();
  if (!Number.isFinite(quotient)) fail('FOAR0002', `${formatDouble(a)} idiv ${formatDouble(b)} is not an integer`);
  return integerOfWhole(Math.trunc(quotient));
}

/** `xs:duration` itself takes part in no arithmetic. */
function isOrderedDuration(value: Atomic): value is Duration {
  return value instanceof Duration && value.type !== 'duration';
}

function isMoment(value: Atomic): value is DateTime {
  return value instanceof DateTime && !value.type.startsWith('g');
}

/** The months or the seconds, whichever the type has. */
function lengthOf(duration: Duration): Decimal {
  return duration.type === 'yearMonthDuration' ? Decimal.of(duration.months) : duration.seconds;
}

function withLength({ type }: Duration, length: Decimal): Duration {
  return type === 'yearMonthDuration'
    ? Duration.ofMonths(Number(length.toInteger('half-up')))
    : Duration.ofSeconds(length);
}

function calculateTemporal(operator: ArithmeticOperator, a: Atomic, b: Atomic): Atomic | undefined {
  if (isMoment(a)) {
    if (isOrderedDuration(b)) return operator === '+' || operator === '-' ? shift(a, operator, b) : undefined;
    const isDifference = operator === '-' && isMoment(b) && a.primitive === b.primitive;
    return isDifference ? Duration.ofSeconds(a.instant().minus(b.instant())) : undefined;
  }
  if (isNumeric(a)) return operator === '*' && isOrderedDuration(b) ? scale(b, operator, a) : undefined;
  if (!isOrderedDuration(a)) return undefined;
  if (isMoment(b)) return operator === '+' ? shift(b, operator, a) : undefined;
  if (isNumeric(b)) return operator === '*' || operator === 'div' ? scale(a, operator, b) : undefined;
  if (!(b instanceof Duration) || a.type !== b.type) return undefined;
  if (operator === '+') return withLength(a, lengthOf(a).plus(lengthOf(b)));
  if (operator === '-') return withLength(a, lengthOf(a).minus(lengthOf(b)));
  return operator === 'div' ? lengthOf(a).dividedBy(lengthOf(b)) : undefined;
}

function shift(moment: DateTime, operator: '+' | '-', { type, months, seconds }: Duration): DateTime | undefined {
  if (type === 'dayTimeDuration') return moment.plusSeconds(operator === '+' ? seconds : seconds.negated());
  return moment.type === 'time' ? undefined : moment.plusMonths(operator === '+' ? months : -months);
}

function scale(duration: Duration, operator: '*' | 'div', number: Numeric): Duration {
  if (isNaNValue(number)) fail('FOCA0005', 'a duration cannot be multiplied or divided by NaN');
  const size = Math.abs(doubleOf(number));
  if (size === (operator === '*' ? Infinity : 0)) fail('FODT0002', 'the duration would be infinite');
  if (size === Infinity) return withLength(duration, Decimal.of(0));
  const [length, factor] = [lengthOf(duration), printedDecimalOf(number)];
  const exact = operator === '*' ? length.times(factor) : length.dividedBy(factor);
  return withLength(duration, exact.round(Math.max(9, length.scale), 'half-even'));
}
