import { XNode } from '../../tree/node.ts';
import { Untyped } from '../../xdm/atomic.ts';
import { stringOf } from '../../xdm/atomize.ts';
import { type Item, isArray, type Sequence, toArray } from '../../xdm/sequence.ts';

/** An index pays only for candidates that are many, and searched more than a few times. */
const FEWEST_CANDIDATES = 16;
const SEARCHES_BEFORE_INDEXING = 2;

/** For each array of candidates: how often it has been searched, or the positions by key. */
type JoinIndex = WeakMap<readonly Item[], number | Map<string, number[]>>;

export function joinIndex(): JoinIndex {
  return new WeakMap();
}

function positionsByKey(candidates: readonly Item[], keyOf: (item: Item) => Sequence): Map<string, number[]> {
  const index = new Map<string, number[]>();
  for (let i = 0; i < candidates.length; i++) {
    for (const key of toArray(keyOf(candidates[i]))) {
      const text = stringOf(key);
      const positions = index.get(text);
      if (!positions) index.set(text, [i]);
      else if (positions[positions.length - 1] !== i) positions.push(i);
    }
  }
  return index;
}

/** The candidates that have one of the probe's strings as a key, or all of them if an index would not help. */
export function joinCandidates(
  indexes: JoinIndex,
  candidates: Sequence,
  keyOf: (item: Item) => Sequence,
  probe: () => Sequence,
): Sequence {
  if (!isArray(candidates) || candidates.length < FEWEST_CANDIDATES) return candidates;
  let index = indexes.get(candidates) ?? 0;
  if (typeof index === 'number' && index < SEARCHES_BEFORE_INDEXING) {
    indexes.set(candidates, index + 1);
    return candidates;
  }
  const wanted = toArray(probe());
  if (!wanted.every((item) => typeof item === 'string' || item instanceof XNode || item instanceof Untyped))
    return candidates;
  if (typeof index === 'number') {
    index = positionsByKey(candidates, keyOf);
    indexes.set(candidates, index);
  }
  const positions = wanted.flatMap((item) => index.get(stringOf(item)) ?? []);
  return (wanted.length > 1 ? [...new Set(positions)].sort((a, b) => a - b) : positions).map((i) => candidates[i]);
}
