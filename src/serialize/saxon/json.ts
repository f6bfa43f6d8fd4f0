import { XNode } from '../../tree/node.ts';
import { XArray } from '../../xdm/array.ts';
import { type Atomic, Double } from '../../xdm/atomic.ts';
import { formatWithoutExponent } from '../../xdm/double.ts';
import { FunctionItem } from '../../xdm/function-item.ts';
import type { XMap } from '../../xdm/map.ts';
import { count, first, type Sequence } from '../../xdm/sequence.ts';
import type { JsonStyle } from '../json.ts';
import { LINE_LENGTH } from '../standard/indentation.ts';

/** The printed length of a single atomic value. Anything else counts as infinite, so that it never fits on one line. */
function lengthOf(value: Sequence): number {
  const item = first(value);
  const isAtomic = count(value) === 1 && !(item instanceof XNode || item instanceof FunctionItem);
  return isAtomic ? String(item).length : Number.POSITIVE_INFINITY;
}

function fitsOneLine(holder: XMap | XArray): boolean {
  const lengths =
    holder instanceof XArray
      ? holder.members().map((member) => lengthOf(member) + 1)
      : holder
          .entries()
          .map(({ key, value }) => String(key).length + (count(value) === 0 ? '()'.length : lengthOf(value)) + 4);
  return lengths.length < 2 || lengths.reduce((sum, length) => sum + length) <= LINE_LENGTH;
}

function numberText(number: Atomic): string {
  if (!(number instanceof Double)) return number.toString();
  if (Object.is(number.value, 0)) return '0.0E0';
  const size = Math.abs(number.value);
  return size >= 1e-18 && size < 1e18 ? formatWithoutExponent(number.value) : number.toString();
}

/** Saxon keeps short maps and arrays on one line, and avoids exponents. */
export const SAXON_JSON: JsonStyle = { fitsOneLine, numberText };
