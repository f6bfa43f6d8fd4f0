import { doubleOf, type Numeric } from '../../xdm/numeric.ts';
import { type Definition, define, type Topic } from '../definition.ts';

/** IEEE 754 differs from JavaScript where the base is 1 or -1. */
function pow(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY) ? 1 : base ** exponent;
}

/** V8's `**` gets the last bit of some powers of ten wrong, while its number parser is exact. */
function exp10(exponent: number): number {
  return Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : 10 ** exponent;
}

function unary(name: string, implementation: (value: number) => number): Definition {
  return define(`${name}($arg as xs:double?) as xs:double?`, (value: number | null) =>
    value === null ? null : implementation(value),
  );
}

export const mathFunctions: Topic = () => [
  unary('math:exp', Math.exp),
  unary('math:log', Math.log),
  unary('math:log10', Math.log10),
  unary('math:sqrt', Math.sqrt),
  unary('math:sin', Math.sin),
  unary('math:cos', Math.cos),
  unary('math:tan', Math.tan),
  unary('math:asin', Math.asin),
  unary('math:acos', Math.acos),
  unary('math:atan', Math.atan),
  unary('math:exp10', exp10),
  define('math:pi() as xs:double', () => Math.PI),
  define('math:atan2($y as xs:double, $x as xs:double) as xs:double', Math.atan2),
  define('math:pow($x as xs:double?, $y as xs:numeric) as xs:double?', (base: number | null, exponent: Numeric) =>
    base === null ? null : pow(base, doubleOf(exponent)),
  ),
];
