import { didYouMean } from '../../diagnostics/suggest.ts';
import { type Atomic, QName } from '../../xdm/atomic.ts';
import { Binary } from '../../xdm/binary.ts';
import { DateTime } from '../../xdm/date-time.ts';
import { quoted } from '../../xdm/describe.ts';
import { decimalOf, type Numeric } from '../../xdm/numeric.ts';
import { failureOf } from '../evaluation.ts';
import { alternatives, counted } from '../wording.ts';
import type { Assertion } from '../xpath.ts';
import { compareValues, keyOf } from './comparison.ts';
import type { Pattern } from './pattern.ts';
import { Fault, type SimpleValue } from './simple-value.ts';

export interface Facet<T> {
  readonly value: T;
  readonly text: string;
  readonly isFixed: boolean;
}

export type WhiteSpace = 'preserve' | 'replace' | 'collapse';
export type CountFacet = 'length' | 'minLength' | 'maxLength' | 'totalDigits' | 'fractionDigits';

/** For each bound: whether a value is allowed, given its order against the bound, and the phrase for a message. */
export const BOUNDS = {
  minInclusive: { allows: (order: number): boolean => order >= 0, phrase: 'at least' },
  minExclusive: { allows: (order: number): boolean => order > 0, phrase: 'more than' },
  maxInclusive: { allows: (order: number): boolean => order <= 0, phrase: 'at most' },
  maxExclusive: { allows: (order: number): boolean => order < 0, phrase: 'less than' },
};
export type BoundFacet = keyof typeof BOUNDS;
export const BOUND_FACETS = Object.keys(BOUNDS) as BoundFacet[];

export interface Facets extends Partial<Record<CountFacet, Facet<number>>>, Partial<Record<BoundFacet, Facet<Atomic>>> {
  whiteSpace?: Facet<WhiteSpace>;
  explicitTimezone?: Facet<'required' | 'prohibited' | 'optional'>;
  /** By `keyOf`. */
  enumeration?: ReadonlyMap<string, SimpleValue>;
  /** One for each step of the derivation that has any. All must match. */
  patterns?: readonly Pattern[];
  assertions?: readonly Assertion[];
}

/** The first facet that a value breaks. */
export function checkFacets(facets: Facets, value: SimpleValue): Fault | undefined {
  const { enumeration, patterns } = facets;
  if (enumeration && !enumeration.has(keyOf(value))) {
    const texts = [...enumeration.values()].map(({ text }) => text);
    const near = texts.find((text) => text.toLowerCase() === value.text.trim().toLowerCase());
    const hint = didYouMean(value.text, texts) ?? (near && `did you mean ${near}?`);
    return new Fault('cvc-enumeration-valid', alternatives(texts.map(quoted)), hint);
  }
  const unmatched = patterns?.find((pattern) => !pattern.matches(value.text));
  if (unmatched) return new Fault('cvc-pattern-valid', `a match of the pattern ${unmatched.text}`);
  const atomicFault = value.type.variety === 'atomic' ? checkAtomic(facets, value.items[0].value) : undefined;
  return atomicFault ?? checkLength(facets, value) ?? checkAssertions(facets, value);
}

function checkAtomic(facets: Facets, value: Atomic): Fault | undefined {
  for (const name of BOUND_FACETS) {
    const bound = facets[name];
    if (bound && !BOUNDS[name].allows(compareValues(value, bound.value))) {
      return new Fault(`cvc-${name}-valid`, `${BOUNDS[name].phrase} ${bound.text}`);
    }
  }
  const { totalDigits, fractionDigits, explicitTimezone } = facets;
  if (totalDigits || fractionDigits) {
    const { unscaled, scale } = decimalOf(value as Numeric);
    if (totalDigits && Math.max(String(unscaled).replace('-', '').length, scale) > totalDigits.value) {
      return new Fault('cvc-totalDigits-valid', `at most ${counted(totalDigits.value, 'digit')}`);
    }
    if (fractionDigits && scale > fractionDigits.value) {
      return new Fault('cvc-fractionDigits-valid', `at most ${counted(fractionDigits.value, 'digit')} after the point`);
    }
  }
  if (!explicitTimezone || !(value instanceof DateTime)) return undefined;
  const hasTimezone = value.timezone !== undefined;
  if (explicitTimezone.value !== (hasTimezone ? 'prohibited' : 'required')) return undefined;
  return new Fault('cvc-explicitTimezone-valid', hasTimezone ? 'no timezone' : 'a timezone');
}

function checkLength({ length, minLength, maxLength }: Facets, value: SimpleValue): Fault | undefined {
  const measured = (length || minLength || maxLength) && measure(value);
  if (!measured) return undefined;
  const [size, unit] = measured;
  const fault = (name: CountFacet, phrase: string, limit: number): Fault =>
    new Fault(`cvc-${name}-valid`, `${phrase} ${counted(limit, unit)}, not ${size}`);
  if (length && size !== length.value) return fault('length', 'exactly', length.value);
  if (minLength && size < minLength.value) return fault('minLength', 'at least', minLength.value);
  return maxLength && size > maxLength.value ? fault('maxLength', 'at most', maxLength.value) : undefined;
}

/** A QName has no length, since its prefix is no part of its value. */
function measure({ type, items, text }: SimpleValue): [size: number, unit: string] | undefined {
  if (type.variety === 'list') return [items.length, 'item'];
  const { value } = items[0];
  if (value instanceof Binary) return [value.bytes.length, 'byte'];
  return value instanceof QName ? undefined : [text.replace(/[\udc00-\udfff]/g, '').length, 'character'];
}

function checkAssertions({ assertions = [] }: Facets, { items }: SimpleValue): Fault | undefined {
  for (const assertion of assertions) {
    const notes = failureOf(assertion, { node: null, value: items.map(({ value }) => value) });
    if (notes) return new Fault('cvc-assertions-valid', `a value for which ${assertion.text} holds`, notes[0]);
  }
  return undefined;
}
