import type { Item, Sequence } from '../../xdm/sequence.ts';

export interface MergeGroup {
  readonly items: Item[];
  readonly key: Sequence;
}
