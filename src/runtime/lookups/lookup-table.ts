import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { Double, Untyped } from '../../xdm/atomic.ts';
import type { NumberConversions } from '../../xdm/number-conversions.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { compatibleComparison, generalComparison, valueComparison } from '../expressions/index.ts';
import type { Link } from '../link.ts';

type Key = string | number;
type Rules = 'compatible' | 'general' | 'value';

/**
 * Replaces a chain of equality tests. It finds the first branch that has a key equal to the subject. Branches count
 * from 1, and 0 means none.
 */
export class LookupTable {
  readonly #branches = new Map<Key, number>();
  readonly #isNumeric: boolean;

  constructor(
    private readonly conversions: NumberConversions,
    private readonly rules: Rules,
    private readonly keys: readonly (readonly Key[])[],
  ) {
    this.#isNumeric = typeof keys[0][0] === 'number';
    for (const [i, own] of keys.entries()) {
      for (const key of own) if (!Number.isNaN(key) && !this.#branches.has(key)) this.#branches.set(key, i + 1);
    }
  }

  /** For a subject that is known to have the keys' type. A `Map` takes -0 for 0, as XPath does. */
  exact(value: Key): number {
    return this.#branches.get(value) ?? 0;
  }

  branchFor(subject: Sequence): number {
    let earliest = 0;
    for (const item of toArray(subject)) {
      const key = this.#asKey(item);
      if (key === undefined) return this.#compareInTurn(subject);
      const branch = this.exact(key);
      if (branch !== 0 && (earliest === 0 || branch < earliest)) earliest = branch;
    }
    return earliest;
  }

  /** Returns undefined for an item that needs the full rules of comparison, or whose comparison is an error. */
  #asKey(item: Item): Key | undefined {
    const isUntyped = item instanceof Untyped || (item instanceof XNode && item.kind < Kind.Comment);
    const text =
      typeof item === 'string' ? item : item instanceof XNode ? item.stringValue : isUntyped ? String(item) : undefined;
    if (!this.#isNumeric) return text;
    if (text === undefined) return typeof item === 'number' ? item : item instanceof Double ? item.value : undefined;
    const number = this.conversions.parseNumber(text);
    if (this.rules === 'compatible') return number;
    return this.rules === 'general' && isUntyped && !Number.isNaN(number) ? number : undefined;
  }

  /** Does what the chain of tests would have done, errors included. */
  #compareInTurn(subject: Sequence): number {
    const equals = (key: Key): boolean => {
      const value = typeof key === 'string' || Number.isSafeInteger(key) ? key : new Double(key);
      if (this.rules === 'compatible') return compatibleComparison(this.conversions, '=', subject, value);
      return this.rules === 'general'
        ? generalComparison('=', subject, value)
        : valueComparison('=', subject as never, value) === true;
    };
    return this.keys.findIndex((own) => own.some(equals)) + 1;
  }
}

export function lookupTable(link: Link, rules: Rules, keys: readonly (readonly Key[])[]): LookupTable {
  return new LookupTable(link.conversions, rules, keys);
}
