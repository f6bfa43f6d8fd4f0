import { fail } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { type Atomic, Double } from '../../xdm/atomic.ts';
import { atomizeAll } from '../../xdm/atomize.ts';
import { type Collation, collationFor } from '../../xdm/collation.ts';
import { comparedText, orderOf, sameValue } from '../../xdm/compare.ts';
import { describeItem } from '../../xdm/describe.ts';
import type { FunctionItem } from '../../xdm/function-item.ts';
import { doubleOf, isNaNValue, type Numeric } from '../../xdm/numeric.ts';
import type { Sequence } from '../../xdm/sequence.ts';

type Key = readonly Atomic[];

/** The stable order of `fn:sort` and `array:sort`. Each key is computed once. */
export function sorted<T extends Sequence>(
  values: readonly T[],
  { run }: Context,
  site: StaticSite,
  collationUri: string | null | undefined,
  keyOf: FunctionItem | undefined,
): T[] {
  const collation = collationFor(collationUri ?? site.defaultCollation, site.baseUri, run.dialect.sortsLikeJava);
  const keys = values.map((value) => atomizeAll(keyOf ? keyOf.call(value) : value));
  const indexes = values.map((_, i) => i);
  return indexes.sort(comparator(keys, collation)).map((i) => values[i]);
}

function isOneNumber(key: Key): boolean {
  return key.length === 1 && (typeof key[0] === 'number' || (key[0] instanceof Double && !isNaNValue(key[0])));
}

function isOneText(key: Key): boolean {
  return key.length === 1 && comparedText(key[0]) !== undefined;
}

/** Compares keys by their indexes. */
function comparator(keys: readonly Key[], collation: Collation): (a: number, b: number) => number {
  if (keys.every(isOneNumber)) {
    const numbers = keys.map((key) => doubleOf(key[0] as Numeric));
    return (a, b) => (numbers[a] < numbers[b] ? -1 : numbers[a] > numbers[b] ? 1 : 0);
  }
  if (keys.every(isOneText)) {
    const texts = keys.map((key) => key[0].toString());
    return (a, b) => collation.compare(texts[a], texts[b]);
  }
  return (a, b) => compareKeys(keys[a], keys[b], collation);
}

function compareKeys(a: Key, b: Key, collation: Collation): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = orderOf(a[i], b[i], collation) ?? (sameValue(a[i], b[i]) ? 0 : unordered(a[i], b[i]));
    const total = Number.isNaN(order) ? Number(isNaNValue(b[i])) - Number(isNaNValue(a[i])) : order;
    if (total !== 0) return total;
  }
  return a.length - b.length;
}

function unordered(a: Atomic, b: Atomic): never {
  return fail('XPTY0004', `${describeItem(a)} and ${describeItem(b)} cannot be ordered`);
}
