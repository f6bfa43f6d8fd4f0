/** A key is a fraction, whose digits are the code units below the surrogates. */
const BASE = 0xd800;
/**
 * The gap left between a new key and its only neighbour. It is small, so that many strings that arrive in order fit
 * before keys need another digit.
 */
const STEP = 4;
const LONGEST_RUN = 512;

interface Entry {
  readonly text: string;
  readonly key: string;
}

/** A key above `low` and below `high`. No key ends with the digit 0, so there is always room for another below it. */
function between(low: string, high: string | undefined): string {
  for (let key = '', bound = high; ; ) {
    const from = low.charCodeAt(key.length) || 0;
    const to = bound === undefined ? BASE : bound.charCodeAt(key.length);
    if (to - from > 1) {
      const [hasLow, hasHigh] = [key.length < low.length, bound !== undefined];
      const step = hasLow !== hasHigh && to - from > STEP ? STEP : (to - from) >> 1;
      return key + String.fromCharCode(hasHigh && !hasLow ? to - step : from + step);
    }
    if (to > from) bound = undefined;
    key += String.fromCharCode(from);
  }
}

/**
 * A binary search: the number of leading indexes below `length` that pass `test`. Once it fails, it must keep failing.
 */
function countWhile(length: number, test: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Makes sort keys for a collation. `Intl` only compares, so each new string is put in a sorted list of those seen so
 * far, and gets a key between the keys of its neighbours.
 */
export class SortKeys {
  /** The strings seen so far, in order, in runs that are short enough to insert into. */
  readonly #runs: Entry[][] = [[]];

  constructor(private readonly compare: (a: string, b: string) => number) {}

  of(text: string): string {
    const runs = this.#runs;
    const at = countWhile(runs.length - 1, (i) => this.compare(runs[i + 1][0].text, text) <= 0);
    const run = runs[at];
    const index = countWhile(run.length, (i) => this.compare(run[i].text, text) <= 0);
    const before: Entry | undefined = run[index - 1];
    if (before && this.compare(before.text, text) === 0) return before.key;
    const key = between(before?.key ?? '', (run[index] ?? runs[at + 1]?.[0])?.key);
    run.splice(index, 0, { text, key });
    if (run.length > LONGEST_RUN) runs.splice(at + 1, 0, run.splice(LONGEST_RUN / 2));
    return key;
  }
}
