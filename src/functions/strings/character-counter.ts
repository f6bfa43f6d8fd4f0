/** Up to this position in a long text, walking to a character is quicker than a look-up. */
const SHORT = 24;
/** From this length, a count is worth remembering. */
const LONG = 256;
const REMEMBERED = 4;
const STRIDE = 16;

/** For a Latin-1 string V8 answers a test for this without reading it. */
const HIGH_SURROGATE = /[\uD800-\uDBFF]/;

function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

/** The length of a string in characters, where a surrogate pair is one. */
function countCharacters(text: string): number {
  let count = text.length;
  if (count < 2 || !HIGH_SURROGATE.test(text)) return count;
  for (let i = 0; i < text.length; i++) if (isHighSurrogate(text.charCodeAt(i))) count--;
  return count;
}

/** The index that lies some characters after `from`, or the end of the text. */
function advance(text: string, from: number, characters: number): number {
  let index = from;
  for (let i = 0; i < characters && index < text.length; i++) index += isHighSurrogate(text.charCodeAt(index)) ? 2 : 1;
  return index;
}

/** The index that lies some characters before the end. */
function retreat(text: string, characters: number): number {
  let index = text.length;
  for (let i = 0; i < characters; i++) index -= isHighSurrogate(text.charCodeAt(index - 2)) ? 2 : 1;
  return index;
}

/** A long text whose characters have been counted. */
class Counted {
  #walked = 0;
  /** The index of each character whose position is a multiple of `STRIDE`. */
  #marks: number[] | undefined;

  constructor(
    readonly text: string,
    readonly count: number,
  ) {}

  /**
   * The UTF-16 index of a character. The marks are built once walks from the ends have cost as much as building them
   * would.
   */
  indexOf(position: number): number {
    const { text, count } = this;
    if (count === text.length) return position;
    if (this.#marks) return advance(text, this.#marks[Math.floor(position / STRIDE)], position % STRIDE);
    this.#walked += Math.min(position, count - position);
    if (this.#walked > count) {
      this.#marks = [0];
      for (let i = 0; i < count / STRIDE; i++) this.#marks.push(advance(text, this.#marks[i], STRIDE));
    }
    return position < count / 2 ? advance(text, 0, position) : retreat(text, count - position);
  }
}

/**
 * Counts and slices by characters. It remembers the last few long strings and the parts cut from them, so that neither
 * a loop over a string's positions nor recursion over its head and tail counts it again at every step.
 */
export class CharacterCounter {
  /** The most recently used comes first. */
  readonly #recent: Counted[] = [];

  count(text: string): number {
    return text.length < LONG ? countCharacters(text) : this.#counted(text).count;
  }

  /** The characters from `start` up to `end`, which count from 0. `start` is not negative, and is less than `end`. */
  slice(text: string, start: number, end: number): string {
    if (end > SHORT && text.length >= LONG) return this.#sliceLong(this.#counted(text), start, end);
    if (text.length < LONG && countCharacters(text) === text.length) return text.slice(start, end);
    const from = advance(text, 0, start);
    return text.slice(from, advance(text, from, end - start));
  }

  /** The text from an index in code units. */
  tail(text: string, index: number): string {
    const tail = text.slice(index);
    const whole = tail.length < LONG ? undefined : this.#find(text);
    if (whole) this.#remember(new Counted(tail, whole.count - countCharacters(text.slice(0, index))));
    return tail;
  }

  #sliceLong(whole: Counted, start: number, end: number): string {
    if (start >= whole.count) return '';
    const last = Math.min(end, whole.count);
    const part = whole.text.slice(whole.indexOf(start), whole.indexOf(last));
    if (part.length >= LONG) this.#remember(new Counted(part, last - start));
    return part;
  }

  #counted(text: string): Counted {
    return this.#find(text) ?? this.#remember(new Counted(text, countCharacters(text)));
  }

  #find(text: string): Counted | undefined {
    const recent = this.#recent;
    for (let i = 0; i < recent.length; i++) {
      if (recent[i].text === text) return i === 0 ? recent[0] : this.#remember(recent[i], i);
    }
    return undefined;
  }

  /** Puts a text first, and drops the one at `vacant`. */
  #remember(counted: Counted, vacant = Math.min(this.#recent.length, REMEMBERED - 1)): Counted {
    const recent = this.#recent;
    for (let i = vacant; i > 0; i--) recent[i] = recent[i - 1];
    recent[0] = counted;
    return counted;
  }
}
