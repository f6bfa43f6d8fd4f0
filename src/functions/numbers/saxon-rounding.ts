import { Double } from '../../xdm/atomic.ts';
import { type Numeric, type RoundingMode, round } from '../../xdm/numeric.ts';

/**
 * Saxon scales a double until one more digit stands before the point, and judges by that product. So 2.675, whose
 * double is a little less, counts as halfway between 2.67 and 2.68.
 */
export function roundLikeSaxon(value: Numeric, mode: RoundingMode, places = 0): Numeric {
  if (!(value instanceof Double) || places <= 0) return round(value, mode, places);
  const factor = 10 ** (places + 1);
  const scaled = Math.abs(value.value) * factor;
  if (!(scaled < Number.MAX_SAFE_INTEGER) || scaled % 10 !== 5) return round(value, mode, places);
  const roundsAway = mode !== 'half-even' || scaled % 20 === 15;
  return new Double((Math.sign(value.value) * (scaled + (roundsAway ? 5 : -5))) / factor);
}
