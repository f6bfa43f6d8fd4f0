import { XNode } from '../../tree/node.ts';
import { Untyped } from '../../xdm/atomic.ts';
import { stringOf } from '../../xdm/atomize.ts';
import { type Item, isArray, type Sequence, toArray } from '../../xdm/sequence.ts';

/** An index is built only for at least this many candidates, and only once they have been searched a few times. */
const FEWEST_CANDIDATES = 16;
const SEARCHES_BEFORE_INDEXING = 2;

/** The candidates that have one key. */
interface Matches {
  readonly positions: number[];
  items?: Item[];
}

/** For each array of candidates: how often it has been searched, or the matches by key. */
type JoinIndex = WeakMap<readonly Item[], number | Map<string, Matches>>;

export function joinIndex(): JoinIndex {
  return new WeakMap();
}

function matchesByKey(candidates: readonly Item[], keyOf: (item: Item) => Sequence): Map<string, Matches> {
  const index = new Map<string, Matches>();
  for (let i = 0; i < candidates.length; i++) {
    for (const key of toArray(keyOf(candidates[i]))) {
      const text = stringOf(key);
      const positions = index.get(text)?.positions;
      if (!positions) index.set(text, { positions: [i] });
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
    index = matchesByKey(candidates, keyOf);
    indexes.set(candidates, index);
  }
  if (wanted.length !== 1) {
    const positions = wanted.flatMap((item) => index.get(stringOf(item))?.positions ?? []);
    return [...new Set(positions)].sort((a, b) => a - b).map((i) => candidates[i]);
  }
  const matches = index.get(stringOf(wanted[0]));
  if (!matches) return null;
  matches.items ??= matches.positions.map((i) => candidates[i]);
  return matches.items;
}
