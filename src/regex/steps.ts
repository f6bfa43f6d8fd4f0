import { memo } from '../xdm/memo.ts';
import { type FirstMatch, type Group, mayBeEmpty, type Repetition, type Term } from './term.ts';

/** More passes than any text has characters, and few enough to fit a register. A greater minimum is lowered to this. */
const MOST_PASSES = 2 ** 30;

/** A repetition as it runs. One register counts its passes, and the next holds where the current pass began. */
export interface Loop extends Repetition {
  readonly register: number;
  readonly mayBeEmpty: boolean;
  /** The steps that begin a pass and that follow the repetition. */
  pass: number;
  readonly exit: number;
}

/** What the backtracker does at one point. Steps are known by their index, and group `n` has registers `2n` and `2n + 1`. */
export type Step =
  | { readonly kind: 'atom'; readonly sticky: RegExp; readonly next: number }
  | { readonly kind: 'mark' | 'note-choices'; readonly register: number; readonly next: number }
  | {
      readonly kind: 'back-reference';
      readonly register: number;
      readonly needsCapture: boolean;
      readonly next: number;
    }
  | { readonly kind: 'drop-choices'; readonly of: FirstMatch['kind']; readonly register: number; readonly next: number }
  | { readonly kind: 'fork'; readonly next: number; readonly otherwise: number }
  | { readonly kind: 'enter' | 'repeat'; readonly loop: Loop }
  | { readonly kind: 'accept' };

/** Turns terms into steps, from the last to the first, so that each knows the one that follows it. */
export class Steps {
  readonly all: Step[] = [{ kind: 'accept' }];
  readonly first: number;
  registers: number;
  readonly #sticky: (source: string) => RegExp;

  constructor(root: Group, groups: number, flags: string) {
    this.registers = 2 * groups;
    this.#sticky = memo((source) => new RegExp(source, `${flags}y`));
    this.first = this.#term(root, 0);
  }

  #add(step: Step): number {
    return this.all.push(step) - 1;
  }

  #term(term: Term, next: number): number {
    switch (term.kind) {
      case 'group':
        return this.#group(term, next);
      case 'repetition':
        return this.#repetition(term, next);
      case 'back-reference':
        return this.#add({
          kind: term.kind,
          register: 2 * term.number,
          needsCapture: term.needsCapture ?? false,
          next,
        });
      case 'atomic':
      case 'lookahead':
      case 'negative-lookahead':
        return this.#firstMatch(term, next);
      default:
        return this.#add({ kind: 'atom', sticky: this.#sticky(term.source), next });
    }
  }

  #group({ number, branches }: Group, after: number): number {
    const end = number === undefined ? after : this.#add({ kind: 'mark', register: 2 * number + 1, next: after });
    const start = branches
      .map((branch) => branch.reduceRight((next, term) => this.#term(term, next), end))
      .reduceRight((otherwise, next) => this.#add({ kind: 'fork', next, otherwise }));
    return number === undefined ? start : this.#add({ kind: 'mark', register: 2 * number, next: start });
  }

  /** One register holds how many choices were open before the body, and the next where the body began. */
  #firstMatch({ kind, body }: FirstMatch, next: number): number {
    const register = this.registers;
    this.registers += 2;
    const start = this.#term(body, this.#add({ kind: 'drop-choices', of: kind, register, next }));
    const tried = kind === 'negative-lookahead' ? this.#add({ kind: 'fork', next: start, otherwise: next }) : start;
    return this.#add({ kind: 'note-choices', register, next: tried });
  }

  #repetition(term: Repetition, exit: number): number {
    const excess = Math.max(0, term.least - MOST_PASSES);
    const counts = { least: term.least - excess, most: term.most - excess };
    const loop: Loop = {
      ...term,
      ...counts,
      register: this.registers,
      mayBeEmpty: mayBeEmpty(term.body),
      pass: 0,
      exit,
    };
    this.registers += 2;
    const body = this.#term(term.body, this.#add({ kind: 'repeat', loop }));
    loop.pass = loop.mayBeEmpty ? this.#add({ kind: 'mark', register: loop.register + 1, next: body }) : body;
    return this.#add({ kind: 'enter', loop });
  }
}
