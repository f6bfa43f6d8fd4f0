import { type Atomic, type Integer, typeOf } from '../../xdm/atomic.ts';
import { primitiveOf } from '../../xdm/atomic-type.ts';
import { parseDouble } from '../../xdm/double.ts';
import { abs, doubleOf, isNumeric, type Numeric, type RoundingMode, round } from '../../xdm/numeric.ts';
import { type Definition, define, type Topic } from '../definition.ts';
import { formatNumberFunctions } from './format-number/index.ts';
import { roundLikeSaxon } from './saxon-rounding.ts';

const TO_PRECISION = '$arg as xs:numeric?, $precision as xs:integer := absent';

/** `fn:number` under 3.0 rules. Under 1.0 rules, calls are always compiled inline and do not come here. */
function number(value: Atomic | null): number {
  if (isNumeric(value)) return doubleOf(value);
  if (value === null || typeof value === 'boolean') return Number(value ?? Number.NaN);
  const type = primitiveOf(typeOf(value));
  return (type === 'string' || type === 'untypedAtomic' ? parseDouble(String(value)) : undefined) ?? Number.NaN;
}

function rounding(mode: RoundingMode, by = round): (value: Numeric | null, precision?: Integer) => Numeric | null {
  return (value, precision = 0) => (value === null ? null : by(value, mode, Number(precision)));
}

/** Under 1.0 rules every number is a double, so the JavaScript function serves as it is. */
function onDoubles(name: string, implementation: (value: number) => number): Definition {
  return define(`${name}($arg as xs:double) as xs:double`, implementation, { since: 'only-1.0' });
}

/** The functions on numbers that most stylesheets use. */
export const basicNumberFunctions: Topic = () => [
  define('fn:number($arg as xs:anyAtomicType? := .) as xs:double', number, { since: '1.0' }),
  onDoubles('fn:floor', Math.floor),
  onDoubles('fn:ceiling', Math.ceil),
  onDoubles('fn:round', Math.round),
  define('fn:floor($arg as xs:numeric?) as xs:numeric?', rounding('floor')),
  define('fn:ceiling($arg as xs:numeric?) as xs:numeric?', rounding('ceiling')),
  define(`fn:round(${TO_PRECISION}) as xs:numeric?`, rounding('half-up', roundLikeSaxon), {
    variantFor: 'roundsLikeSaxon',
  }),
  define(`fn:round(${TO_PRECISION}) as xs:numeric?`, rounding('half-up')),
  define(`fn:round-half-to-even(${TO_PRECISION}) as xs:numeric?`, rounding('half-even', roundLikeSaxon), {
    variantFor: 'roundsLikeSaxon',
  }),
  define(`fn:round-half-to-even(${TO_PRECISION}) as xs:numeric?`, rounding('half-even')),
  define('fn:abs($arg as xs:numeric?) as xs:numeric?', (value: Numeric | null) => (value === null ? null : abs(value))),
  ...formatNumberFunctions(),
];
