import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import type { Loop, Steps } from './steps.ts';

const NONE = -1;
const FIRST_TRAIL = 256;
/** The limit of the trail's length, in 32-bit entries: 1 GB. */
const LONGEST_TRAIL = 2 ** 28;
/** A back-reference that ignores case uses the same folding as `RegExp` does for the rest of an expression. */
const CASE_VARIANTS = /^(.)\1$/isu;

/** How many code units the character at a position has. */
export function widthAt(text: string, position: number): number {
  return (text.codePointAt(position) ?? 0) > 0xffff ? 2 : 1;
}

/** A backtracking matcher with its own stack. It runs the expressions that `RegExp` would get wrong or gives up on. */
export class Backtracker {
  readonly #registers: Int32Array;
  /**
   * The backtracking stack, in pairs. A pair is a step and the position from which to try it, or `~register` and the
   * value to restore to that register.
   */
  #trail = new Int32Array(FIRST_TRAIL);
  #top = 0;

  constructor(
    private readonly steps: Steps,
    private readonly ignoresCase: boolean,
  ) {
    this.#registers = new Int32Array(steps.registers);
  }

  /**
   * Finds the first match from a position on. Returns the start and end of each group, with -1 for one that captured
   * nothing. The next search overwrites the array.
   */
  search(text: string, from: number): Int32Array | undefined {
    this.#registers.fill(NONE);
    let start = from;
    while (start <= text.length && !this.#matchesAt(text, start)) start += widthAt(text, start);
    if (this.#trail.length > FIRST_TRAIL) this.#trail = new Int32Array(FIRST_TRAIL);
    return start <= text.length ? this.#registers : undefined;
  }

  #matchesAt(text: string, start: number): boolean {
    const registers = this.#registers;
    const { all, first } = this.steps;
    let index = first;
    let position = start;
    this.#top = 0;
    for (;;) {
      const step = all[index];
      switch (step.kind) {
        case 'atom':
          step.sticky.lastIndex = position;
          position = step.sticky.test(text) ? step.sticky.lastIndex : NONE;
          index = step.next;
          break;
        case 'back-reference':
          if (step.needsCapture && registers[step.register + 1] === NONE) position = NONE;
          else position = this.#afterCopy(text, position, registers[step.register], registers[step.register + 1]);
          index = step.next;
          break;
        case 'note-choices':
          this.#set(step.register + 1, position);
          this.#set(step.register, this.#top);
          index = step.next;
          break;
        case 'drop-choices':
          this.#dropChoices(registers[step.register]);
          if (step.of !== 'atomic') position = step.of === 'lookahead' ? registers[step.register + 1] : NONE;
          index = step.next;
          break;
        case 'mark':
          this.#set(step.register, position);
          index = step.next;
          break;
        case 'fork':
          this.#push(step.otherwise, position);
          index = step.next;
          break;
        case 'enter':
          index = this.#afterPasses(step.loop, 0, position);
          break;
        case 'repeat': {
          const { loop } = step;
          const earlier = registers[loop.register];
          const wasEmpty = loop.mayBeEmpty && registers[loop.register + 1] === position;
          // An empty pass could be repeated any number of times, so it counts for all the required passes that the rest
          // of the text has no room for.
          const count = wasEmpty ? Math.max(earlier + 1, loop.least - (text.length - position)) : earlier + 1;
          index = wasEmpty && earlier >= loop.least ? loop.exit : this.#afterPasses(loop, count, position);
          break;
        }
        case 'accept':
          return true;
      }
      while (position === NONE) {
        if (this.#top === 0) return false;
        const value = this.#trail[--this.#top];
        index = this.#trail[--this.#top];
        if (index < 0) registers[~index] = value;
        else position = value;
      }
    }
  }

  /** Chooses between another pass and what follows the loop. */
  #afterPasses({ register, least, most, isGreedy, pass, exit }: Loop, count: number, position: number): number {
    if (count === most) return exit;
    this.#set(register, most === Infinity ? Math.min(count, least) : count);
    if (count < least) return pass;
    this.#push(isGreedy ? exit : pass, position);
    return isGreedy ? pass : exit;
  }

  /** Drops the choice points from an index of the trail on, but keeps the entries that restore registers. */
  #dropChoices(from: number): void {
    const trail = this.#trail;
    const end = this.#top;
    this.#top = from;
    for (let i = from; i < end; i += 2) if (trail[i] < 0) this.#push(trail[i], trail[i + 1]);
  }

  /** Where a copy of a captured substring ends, if one begins at the position. */
  #afterCopy(text: string, position: number, from: number, to: number): number {
    if (!this.ignoresCase) return text.startsWith(text.slice(from, to), position) ? position + to - from : NONE;
    let end = position;
    for (const character of text.slice(from, to)) {
      const copy = text.slice(end, end + character.length);
      if (!CASE_VARIANTS.test(character + copy)) return NONE;
      end += copy.length;
    }
    return end;
  }

  #set(register: number, value: number): void {
    if (this.#registers[register] === value) return;
    this.#push(~register, this.#registers[register]);
    this.#registers[register] = value;
  }

  #push(what: number, value: number): void {
    if (this.#top === this.#trail.length) {
      if (this.#top === LONGEST_TRAIL) fail(Code.LimitExceeded, 'a regular expression needs more than 1 GB to match');
      const trail = new Int32Array(2 * this.#top);
      trail.set(this.#trail);
      this.#trail = trail;
    }
    this.#trail[this.#top++] = what;
    this.#trail[this.#top++] = value;
  }
}
