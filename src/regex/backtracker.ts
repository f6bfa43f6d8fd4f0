import { Code, fail } from '../diagnostics/error.ts';
import type { Loop, Steps } from './steps.ts';

const NONE = -1;
const FIRST_TRAIL = 256;
/** In numbers of four bytes. */
const LONGEST_TRAIL = 2 ** 28;
/** A back-reference that ignores case uses the same folding as `RegExp` does for the rest of an expression. */
const CASE_VARIANTS = /^(.)\1$/isu;

/** How many code units the character at a position has. */
export function widthAt(text: string, position: number): number {
  return (text.codePointAt(position) ?? 0) > 0xffff ? 2 : 1;
}

/** Matches by trying each choice in order, with a stack of its own. It is for what `RegExp` gets wrong or gives up on. */
export class Backtracker {
  readonly #registers: Int32Array;
  /** Pairs: a step and the position from which to try it, or a register's complement and the value to give it back. */
  #trail = new Int32Array(FIRST_TRAIL);
  #top = 0;

  constructor(
    private readonly steps: Steps,
    private readonly ignoresCase: boolean,
  ) {
    this.#registers = new Int32Array(steps.registers);
  }

  /** The start and end of each group in the first match from a position on, or -1. The next search overwrites them. */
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
          // An empty pass can be repeated at will, so it stands for all that the rest of the text has no room for.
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

  /** Forgets the choices from a place in the trail on, and keeps what restores the registers. */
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
