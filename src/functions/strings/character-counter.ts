/** Up to this length, a loop is quicker than a `RegExp` or a look-up. */
const SHORT = 24;
/** From this length, a count is worth remembering. */
const LONG = 256;

function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

/** The length of a string in characters, where a surrogate pair is one. */
function countCharacters(text: string): number {
  let count = text.length;
  // For a Latin-1 string V8 answers this test without reading it.
  if (count > SHORT && !/[\uD800-\uDBFF]/.test(text)) return count;
  for (let i = 0; i < text.length; i++) if (isHighSurrogate(text.charCodeAt(i))) count--;
  return count;
}

/** The index that lies some characters after `from`, or the end of the text. */
function advance(text: string, from: number, characters: number): number {
  let index = from;
  for (let i = 0; i < characters && index < text.length; i++) index += isHighSurrogate(text.charCodeAt(index)) ? 2 : 1;
  return index;
}

/**
 * Counts and slices by characters. It remembers the lengths of the last two long strings and of the parts cut from
 * them, so that recursion over a string's head and tail does not count the tail again at every step.
 */
export class CharacterCounter {
  #newer = '';
  #newerCount = 0;
  #older = '';
  #olderCount = 0;

  count(text: string): number {
    if (text.length < LONG) return countCharacters(text);
    if (text !== this.#newer) this.#remember(text, text === this.#older ? this.#olderCount : countCharacters(text));
    return this.#newerCount;
  }

  /** The characters from `start` up to `end`, which count from 0. `start` is not negative, and is less than `end`. */
  slice(text: string, start: number, end: number): string {
    if (end <= SHORT) {
      const from = advance(text, 0, start);
      return text.slice(from, advance(text, from, end - start));
    }
    const count = this.count(text);
    if (start >= count) return '';
    const length = Math.min(end, count) - start;
    const from = count === text.length ? start : advance(text, 0, start);
    const to = end >= count ? text.length : count === text.length ? end : advance(text, from, length);
    return this.#remember(text.slice(from, to), length);
  }

  /** The text from an index in code units. */
  tail(text: string, index: number): string {
    const tail = text.slice(index);
    if (tail.length < LONG || text !== this.#newer) return tail;
    return this.#remember(tail, this.#newerCount - countCharacters(text.slice(0, index)));
  }

  #remember(text: string, count: number): string {
    if (text.length < LONG) return text;
    this.#older = this.#newer;
    this.#olderCount = this.#newerCount;
    this.#newer = text;
    this.#newerCount = count;
    return text;
  }
}
