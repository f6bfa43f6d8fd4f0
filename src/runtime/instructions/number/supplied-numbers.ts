import { fail } from '../../../diagnostics/error.ts';
import { type Atomic, Double, type Integer } from '../../../xdm/atomic.ts';
import { cast, castable } from '../../../xdm/cast.ts';
import { integerOfWhole } from '../../../xdm/integer.ts';
import { doubleOf, integerOf, isNumeric, type Numeric, round } from '../../../xdm/numeric.ts';
import { type Sequence, toArray } from '../../../xdm/sequence.ts';
import type { Context } from '../../context.ts';

/** A number to format, or text to output as it is for a value that cannot be numbered, such as `NaN`. */
export type Marker = Integer | string;

function notANumber(value: Atomic): string {
  return `the value of xsl:number must be a number that is not negative, not "${value}"`;
}

function numberOf(value: Atomic): Integer {
  if (typeof value === 'number' && value >= 0) return value;
  const number = isNumeric(value) ? value : castable(value, 'double') ? (cast(value, 'double') as Numeric) : undefined;
  const isValid = number !== undefined && (typeof number === 'bigint' || Number.isFinite(doubleOf(number)));
  const integer = isValid ? integerOf(round(number, 'half-up')) : -1;
  return integer < 0 ? fail('XTDE0980', notANumber(value)) : integer;
}

/** The place marker for the atomized `value` attribute (XSLT 3.0, 12.2). */
export function suppliedNumbers(values: Sequence): Integer[] {
  return (toArray(values) as readonly Atomic[]).map(numberOf);
}

/** Like `suppliedNumbers`, with XSLT 1.0 behaviour: the value is one double. */
export function suppliedDouble({ run }: Context, value: number): Marker[] {
  const { dialect, conversions } = run;
  const rounded = Math.round(value);
  if (rounded >= 0 && Number.isFinite(rounded)) return [integerOfWhole(rounded)];
  if (!Number.isFinite(rounded)) return [dialect.hasXPath1Values ? conversions.formatNumber(value) : 'NaN'];
  run.recover('XTDE0980', notANumber(new Double(value)));
  return [dialect.readsFormatsLikeXsltproc ? 0 : conversions.formatNumber(value)];
}
