import { fail } from '../diagnostics/error.ts';
import type { Collation, Range } from './collation.ts';
import { SortKeys } from './collation-keys.ts';
import type { Tailoring } from './collation-parameters.ts';

type Comparison = (a: string, b: string) => number;

/** CLDR gives this code point the highest primary weight. */
const HIGHEST = '\uFFFF';
/** How many characters a contraction, such as Hungarian "dzs", can hold. */
const LONGEST_CONTRACTION = 3;

function nextBoundary(text: string, index: number): number {
  return index + ((text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1);
}

/** The Unicode Collation Algorithm: `Intl` for the first three levels, and the rest on top of it. */
export class UnicodeCollation implements Collation {
  #levels: Comparison[] = [];
  readonly #primary: Comparison;
  readonly #numeric: boolean;
  readonly #keys = new SortKeys((a, b) => this.compare(a, b));

  constructor(tailoring: Tailoring, byCodepoint: Comparison) {
    const { locale, strength, caseLevel, caseFirst, numeric, variable, shifted } = tailoring;
    const collator = (sensitivity: Intl.CollatorOptions['sensitivity']): Comparison =>
      new Intl.Collator(locale, { sensitivity, caseFirst, numeric }).compare;
    const ignored = variable && new RegExp(`[${variable}]`, 'gu');
    const ignoring = (compare: Comparison): Comparison =>
      ignored ? (a, b) => compare(a.replace(ignored, ''), b.replace(ignored, '')) : compare;
    this.#numeric = numeric;
    this.#primary = ignoring(collator('base'));
    if (strength >= 2) this.#levels.push(ignoring(collator(strength === 2 ? 'accent' : 'variant')));
    if (strength <= 2 && caseLevel) this.#levels.push(ignoring(collator('case')));
    if (this.#levels.length === 0) this.#levels.push(this.#primary);
    if (strength >= 4 && shifted) {
      const [others, compare] = [new RegExp(`[^${variable}]\\p{M}*`, 'gu'), collator('base')];
      this.#levels.push((a, b) => compare(a.replace(others, HIGHEST), b.replace(others, HIGHEST)));
    }
    if (tailoring.isJava) {
      const { javaComparison }: typeof import('./collation-java.ts') = require('./collation-java.ts');
      this.#levels = [javaComparison(tailoring)];
    }
    if (strength === 5) this.#levels.push((a, b) => byCodepoint(a.normalize('NFD'), b.normalize('NFD')));
  }

  compare(a: string, b: string): number {
    for (const level of this.#levels) {
      const order = level(a, b);
      if (order !== 0) return Math.sign(order);
    }
    return 0;
  }

  key(text: string): string {
    return this.#keys.of(text);
  }

  find(text: string, part: string): Range | undefined {
    if (this.#isIgnorable(part)) return [0, 0];
    for (let start = 0; start < text.length; start = nextBoundary(text, start)) {
      if (this.#isIgnorable(text.slice(start, nextBoundary(text, start)))) continue;
      const end = this.#matchEnd(text, start, part);
      if (end >= 0) return [start, end];
    }
    return undefined;
  }

  startsWith(text: string, part: string): boolean {
    return this.#isIgnorable(part) || this.#matchEnd(text, 0, part) >= 0;
  }

  endsWith(text: string, part: string): boolean {
    if (this.#isIgnorable(part)) return true;
    for (let start = 0; start < text.length; start = nextBoundary(text, start)) {
      const end = this.#matchEnd(text, start, part);
      if (end >= 0 && this.#isIgnorable(text.slice(end))) return true;
    }
    return false;
  }

  #isIgnorable(text: string): boolean {
    if (this.#numeric) fail('FOCH0004', 'a collation that compares digits as numbers cannot match substrings');
    return this.compare(text, '') === 0;
  }

  /** The end of the shortest match that begins at `start`, or -1. A match keeps its accents. */
  #matchEnd(text: string, start: number, part: string): number {
    for (let end = start, misses = 0; end < text.length && misses < LONGEST_CONTRACTION; ) {
      end = nextBoundary(text, end);
      while (/^\p{M}/u.test(text.slice(end, end + 2))) end = nextBoundary(text, end);
      const candidate = text.slice(start, end);
      if (this.compare(candidate, part) === 0) return end;
      const mayGrow = this.#primary(candidate, part) <= 0 && this.#primary(candidate + HIGHEST, part) > 0;
      misses = mayGrow ? 0 : misses + 1;
    }
    return -1;
  }
}
