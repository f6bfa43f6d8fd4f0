import type { Item, Sequence } from '../../xdm/sequence.ts';

/** One group of `xsl:for-each-group`. Those that are formed by a pattern have no key. */
export interface Group {
  readonly items: Item[];
  readonly key: Sequence | undefined;
}
