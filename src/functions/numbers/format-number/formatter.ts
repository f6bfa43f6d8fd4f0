import { formatDigits, inFamily } from '../../../numbering/digit-pattern.ts';
import { calculate } from '../../../xdm/arithmetic.ts';
import { Double, Float } from '../../../xdm/atomic.ts';
import { Decimal } from '../../../xdm/decimal.ts';
import { doubleOf, isNaNValue, type Numeric, printedDecimalOf } from '../../../xdm/numeric.ts';
import type { DecimalFormat } from './decimal-format.ts';
import { parsePicture, type SubPicture } from './picture.ts';

/** The absolute value, rounded half to even. */
function rounded(value: Numeric, places: number): Decimal {
  if (value instanceof Double && places < 16) {
    // Unless the value is near a tie, the rounding error of this product cannot change the result, so no exact digits
    // are needed.
    const scaled = Math.abs(value.value) * 10 ** places;
    const nearest = Math.round(scaled);
    if (scaled < 1e12 && Math.abs(scaled - nearest) < 0.499) return Decimal.of(nearest, places);
  }
  return printedDecimalOf(value).abs().round(places, 'half-even');
}

function formatMantissa({ unscaled, scale }: Decimal, picture: SubPicture, format: DecimalFormat): string {
  const { integer, minimumFraction, fractionGroups } = picture;
  const digits = unscaled === 0 ? '' : String(unscaled).padStart(scale, '0');
  const whole = formatDigits(digits.slice(0, digits.length - scale), integer);
  const fraction = digits.slice(digits.length - scale).padEnd(minimumFraction, '0');
  if (fraction === '') return whole;
  let result = whole + format['decimal-separator'];
  let start = 0;
  for (const end of fractionGroups) {
    if (end >= fraction.length) break;
    result += inFamily(fraction.slice(start, end), integer.zero) + format['grouping-separator'];
    start = end;
  }
  return result + inFamily(fraction.slice(start), integer.zero);
}

function formatScientific(value: Numeric, picture: SubPicture, format: DecimalFormat): string {
  const { unscaled, scale } = printedDecimalOf(value).abs();
  const exponent = unscaled === 0 ? 0 : String(unscaled).length - scale - picture.scalingFactor;
  const mantissa = rounded(Decimal.of(unscaled, scale + exponent), picture.maximumFraction);
  const digits = inFamily(String(Math.abs(exponent)).padStart(picture.minimumExponent, '0'), picture.integer.zero);
  const sign = exponent < 0 ? format['minus-sign'] : '';
  return formatMantissa(mantissa, picture, format) + format['exponent-separator'] + sign + digits;
}

function formatSize(value: Numeric, picture: SubPicture, format: DecimalFormat): string {
  if ((value instanceof Double || value instanceof Float) && !Number.isFinite(value.value)) return format.infinity;
  if (picture.minimumExponent > 0) return formatScientific(value, picture, format);
  return formatMantissa(rounded(value, picture.maximumFraction), picture, format);
}

/** Formats numbers by Functions and Operators 3.1, 4.7.5. */
export function formatter(text: string, format: DecimalFormat): (value: Numeric | null) => string {
  const [positive, negative] = parsePicture(text, format);
  return (value) => {
    if (value === null || isNaNValue(value)) return format.NaN;
    const double = doubleOf(value);
    const picture = double < 0 || Object.is(double, -0) ? negative : positive;
    const adjusted = picture.multiplier === 1 ? value : (calculate('*', value, picture.multiplier) as Numeric);
    return picture.prefix + formatSize(adjusted, picture, format) + picture.suffix;
  };
}
