import { fail } from '../diagnostics/error.ts';
import { FunctionItem } from './function-item.ts';
import { type KnownTypes, stillKnown } from './known-types.ts';
import { integerOf, type Numeric } from './numeric.ts';
import type { Sequence } from './sequence.ts';
import { ANY_SEQUENCE, atomicSequence, type Signature } from './sequence-type.ts';
import { Trie } from './trie.ts';
import { TypeCheck } from './type-check.ts';

const SIGNATURE: Signature = { parameters: [atomicSequence('integer')], result: ANY_SEQUENCE };

/**
 * An XPath array, as a window on a list that other arrays may share. The list only ever grows, so an array that ends
 * where the list ends can append in place, and a subarray copies nothing. Members replaced by `put` are kept in a trie
 * of their own.
 */
export class XArray extends FunctionItem {
  /** Takes the list over: the caller must not use it again. */
  constructor(
    private readonly list: Sequence[],
    private readonly start = 0,
    readonly size = list.length,
    private readonly replaced?: Trie<Sequence>,
    public knownTypes?: KnownTypes,
  ) {
    super();
  }

  get signature(): Signature {
    return SIGNATURE;
  }

  /** The member at an index that counts from 0, and is within bounds. */
  at(index: number): Sequence {
    const replacement = this.replaced?.get(this.start + index);
    return replacement === undefined ? this.list[this.start + index] : replacement;
  }

  /** The index of a position that counts from 1, which may be up to `beyond` places past the end. */
  indexOf(position: number | bigint, beyond = 0): number {
    if (position >= 1 && position <= this.size + beyond) return Number(position) - 1;
    return fail('FOAY0001', `there is no position ${position} in an array of size ${this.size}`);
  }

  get(position: number | bigint): Sequence {
    return this.at(this.indexOf(position));
  }

  call(position: Sequence): Sequence {
    if (typeof position === 'number') return this.get(position);
    const check = new TypeCheck(SIGNATURE.parameters[0], 'XPTY0004', 'a position in an array');
    return this.get(integerOf(check.convert(position) as Numeric));
  }

  /** A copy, which is the caller's to change. */
  override members(): Sequence[] {
    const members = this.list.slice(this.start, this.start + this.size);
    return this.replaced ? members.map((_, i) => this.at(i)) : members;
  }

  append(member: Sequence): XArray {
    if (this.start + this.size < this.list.length) return new XArray(this.members()).append(member);
    this.list.push(member);
    return new XArray(this.list, this.start, this.size + 1, this.replaced, stillKnown(this.knownTypes, member));
  }

  put(index: number, member: Sequence): XArray {
    const replaced = (this.replaced ?? Trie.of<Sequence>([])).with(this.start + index, member);
    return new XArray(this.list, this.start, this.size, replaced, stillKnown(this.knownTypes, member));
  }

  subarray(index: number, size: number): XArray {
    return new XArray(this.list, this.start + index, size, this.replaced, this.knownTypes);
  }
}
