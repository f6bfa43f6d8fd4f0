/** A key is a fraction, whose digits are the code units below the surrogates. */
const BASE = 0xd800;
/** The room left beside a key, so that strings that arrive in order seldom need a further digit. */
const STEP = 4;
const LONGEST_RUN = 512;

interface Entry {
  readonly text: string;
  readonly key: string;
}

/** A key above `low` and below `high`. None ends with the digit 0, so there is always room below it. */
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

/** How many of the first `length` positions pass a test that passes up to some point, and fails from there. */
function countWhile(length: number, test: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `Intl` compares but gives no sort keys, so each new string gets a key between those of its neighbours. */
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
