import { formatDigits, inFamily, regularGrouping } from '../../../numbering/digit-pattern.ts';
import type { DecimalFormat } from './decimal-format.ts';
import type { LegacyPicture } from './picture-1.0.ts';

/** A double has no digits beyond this place, and a greater power of ten would be infinite. */
const MOST_PLACES = 308;

/** The digits of a whole number, with none for 0. Beyond a double's precision they are those that xsltproc prints. */
function digitsOfWhole(whole: number): string {
  if (whole < 1e15) return whole === 0 ? '' : String(whole);
  let digits = '';
  for (let rest = whole; rest >= 1; rest /= 10) digits = Math.floor(rest % 10) + digits;
  return digits;
}

/** Formats numbers as xsltproc does: in binary arithmetic throughout, with halves rounded away from zero. */
export function legacyFormatter(picture: LegacyPicture, format: DecimalFormat): (value: number) => string {
  const { positive, negative, minimumInteger, minimumFraction, keepsPoint } = picture;
  const places = Math.min(picture.maximumFraction, MOST_PLACES);
  const scale = Number(`1e${places}`);
  const zero = format['zero-digit'].codePointAt(0) as number;
  const integer = {
    zero,
    mandatory: minimumInteger,
    ...regularGrouping(format['grouping-separator'], picture.groupSize),
  };
  const point = format['decimal-separator'];

  function fractionOf(scaled: number): string {
    const digits = digitsOfWhole(scaled).padStart(places, '0');
    let end = digits.length;
    while (end > minimumFraction && digits[end - 1] === '0') end--;
    return end === 0 ? (keepsPoint ? point : '') : point + inFamily(digits.slice(0, end), zero);
  }

  return (value) => {
    if (Number.isNaN(value)) return format.NaN;
    const { prefix, suffix, multiplier } = value < 0 ? negative : positive;
    const size = Math.abs(value) * multiplier;
    if (size === Number.POSITIVE_INFINITY) return value < 0 ? format['minus-sign'] + format.infinity : format.infinity;
    const scaled = Math.floor(size * scale + 0.5);
    const rounded = Number.isFinite(scaled) ? scaled / scale : size;
    const whole = Math.floor(rounded);
    const digits = whole === 0 && minimumFraction === 0 ? '0' : digitsOfWhole(whole);
    return prefix + formatDigits(digits, integer) + fractionOf(Math.floor((rounded - whole) * scale + 0.5)) + suffix;
  };
}
