import { fail } from '../diagnostics/error.ts';
import type { Dialect } from '../dialect/dialect.ts';
import { Kind, Tag } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import type { Tree } from '../tree/tree.ts';
import { Boxed, Double } from './atomic.ts';
import { stringOf } from './atomize.ts';
import { formatDouble, formatWithoutExponent, parseDouble, parseShortDecimal } from './double.ts';
import { first, type Sequence } from './sequence.ts';
import { formatAsXsltproc, parseAsXsltproc } from './xsltproc-numbers.ts';

/** The conversions between strings and numbers, in which the sets of rules differ. */
export class NumberConversions {
  constructor(readonly dialect: Dialect) {}

  formatNumber(value: number): string {
    if (!this.dialect.hasXPath1Values) return formatDouble(value);
    if ((value | 0) === value) return String(value | 0);
    return this.dialect.printsFifteenDigits ? formatAsXsltproc(value) : formatWithoutExponent(value);
  }

  /** NaN for a text that is not a number. */
  parseNumber(text: string): number {
    if (!this.dialect.hasXPath1Values) return parseDouble(text) ?? Number.NaN;
    if (this.dialect.parsesNumbersLikeXsltproc) return parseAsXsltproc(text);
    return /^[ \t\r\n]*-?(\d+(\.\d*)?|\.\d+)[ \t\r\n]*$/.test(text) ? Number(text) : Number.NaN;
  }

  numberOfNode(tree: Tree, node: number): number {
    const length = tree.textLength[node];
    if (length > 0 && (tree.tag[node] & Tag.KindMask) > Kind.Element) {
      const value = parseShortDecimal(
        tree.store.bytes,
        tree.textStart[node],
        length,
        this.dialect.parsesNumbersLikeXsltproc,
      );
      if (!Number.isNaN(value)) return value;
    }
    return this.parseNumber(tree.stringValue(node));
  }

  /** `string()` of the first item. */
  string(sequence: Sequence): string {
    if (typeof sequence === 'string') return sequence;
    const item = first(sequence);
    return item instanceof Double ? this.formatNumber(item.value) : stringOf(item);
  }

  /** `number()` of the first item. */
  number(sequence: Sequence): number {
    if (typeof sequence === 'number') return sequence;
    const item = first(sequence);
    if (item instanceof Double) return item.value;
    if (item instanceof XNode) return this.numberOfNode(item.tree, item.index);
    if (typeof item === 'string' || item instanceof Boxed) return this.parseNumber(item.toString());
    if (item === null) return Number.NaN;
    return typeof item === 'object' ? fail('FOTY0013', 'a function or map is not a number') : Number(item);
  }
}
