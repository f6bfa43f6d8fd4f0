import { XNode } from '../../tree/node.ts';
import { typeOf } from '../../xdm/atomic.ts';
import { FunctionItem } from '../../xdm/function-item.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import type { Context } from '../context.ts';
import type { UnitId } from '../program.ts';

/** The results of the functions that say `cache="yes"` or `new-each-time="no"`. */
class FunctionCache {
  readonly results = new Map<string, Sequence>();
  readonly #identities = new Map<object, number>();

  /** Two items get the same key only if no expression could tell them apart. */
  keyOf(item: Item): string {
    if (item instanceof XNode) return `${this.#identity(item.tree)}/${item.index}`;
    if (item instanceof FunctionItem) return `${this.#identity(item)}`;
    return `${typeOf(item)} ${typeof item === 'object' && 'uri' in item ? item.uri : ''} ${item}`;
  }

  #identity(object: object): number {
    if (!this.#identities.has(object)) this.#identities.set(object, this.#identities.size);
    return this.#identities.get(object) as number;
  }
}

export function cachedResult({ run }: Context, unit: UnitId, args: Sequence[], compute: () => Sequence): Sequence {
  const cache = run.state(FunctionCache);
  const key = JSON.stringify([unit, args.map((arg) => toArray(arg).map((item) => cache.keyOf(item)))]);
  let result = cache.results.get(key);
  if (result === undefined) {
    result = compute();
    cache.results.set(key, result);
  }
  return result;
}
