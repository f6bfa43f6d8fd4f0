import { Regex } from '../../regex/regex.ts';
import type { Group, Term } from '../../regex/term.ts';

/** A pattern whose automaton would have more nodes than this runs as an ordinary, backtracking `Regex`. */
const MOST_NODES = 50_000;
/** The budget for one pattern's cached states and transitions. A state costs more the more nodes it has. */
const MOST_REMEMBERED = 500_000;
const ASCII = 128;

/** A node of the nondeterministic automaton. One with no `character` leads on without taking any. */
interface Node {
  readonly id: number;
  readonly character: RegExp | undefined;
  readonly next: Node[];
}

interface State {
  readonly nodes: readonly Node[];
  readonly isFinal: boolean;
  readonly afterAscii: (State | undefined)[];
  readonly afterOthers: Map<number, State>;
}

function sizeOf(term: Term): number {
  if (term.kind === 'group') return term.branches.flat().reduce((sum, each) => sum + sizeOf(each), 1);
  if (term.kind !== 'repetition') return 1;
  return 1 + (sizeOf(term.body) + 1) * (term.most === Infinity ? term.least + 1 : term.most);
}

/**
 * The `pattern` facets of one derivation step. They run as a deterministic automaton that is built as it is used. Other
 * validators do not backtrack, so real schemas have patterns on which a `RegExp` would take exponential time.
 */
export class Pattern {
  readonly #root: Group;
  readonly #characters = new Map<string, RegExp>();
  readonly #states = new Map<string, State>();
  readonly #final: Node = { id: 0, character: undefined, next: [] };
  #nodes = 1;
  #remembered = 0;
  #matcher: State | Regex | undefined = undefined;

  constructor(
    readonly text: string,
    choices: readonly Group[],
  ) {
    this.#root = { kind: 'group', number: undefined, branches: choices.flatMap(({ branches }) => branches) };
  }

  matches(text: string): boolean {
    let state = this.#matcher ?? this.#prepare();
    if (state instanceof Regex) return state.test(text);
    for (let i = 0; i < text.length; i++) {
      const code = text.codePointAt(i) as number;
      if (code > 0xffff) i++;
      state = (code < ASCII ? state.afterAscii[code] : state.afterOthers.get(code)) ?? this.#step(state, code);
    }
    return state.isFinal;
  }

  /**
   * Like `matches`, on bytes. False only means "not known to match": non-ASCII text and very large patterns give it
   * too.
   */
  matchesAscii(bytes: Uint8Array, start: number, end: number): boolean {
    let state = this.#matcher ?? this.#prepare();
    if (state instanceof Regex) return false;
    for (let at = start; at < end; at++) {
      const code = bytes[at];
      if (code >= ASCII) return false;
      state = state.afterAscii[code] ?? this.#step(state, code);
    }
    return state.isFinal;
  }

  #prepare(): State | Regex {
    if (sizeOf(this.#root) <= MOST_NODES) this.#matcher = this.#stateOf([this.#build(this.#root, this.#final)]);
    else {
      const whole: Term[] = [{ kind: 'anchor', source: '(?:^)' }, this.#root, { kind: 'anchor', source: '(?:$)' }];
      const options = { charactersIgnoreCase: false, backReferencesIgnoreCase: false, locatesGroups: false };
      this.#matcher = new Regex({ kind: 'group', number: 0, branches: [whole] }, [0], options);
    }
    return this.#matcher;
  }

  #node(next: Node[], character?: RegExp): Node {
    return { id: this.#nodes++, character, next };
  }

  /** The node from which a term, and then `after`, is matched. */
  #build(term: Term, after: Node): Node {
    if (term.kind === 'group') {
      return this.#node(
        term.branches.map((branch) => branch.reduceRight((next, each) => this.#build(each, next), after)),
      );
    }
    if (term.kind === 'character') {
      const character = this.#characters.get(term.source) ?? new RegExp(term.source, 'u');
      this.#characters.set(term.source, character);
      return this.#node([after], character);
    }
    if (term.kind !== 'repetition') return after;
    const { body, least, most } = term;
    let first = this.#node([after]);
    if (most === Infinity) first.next.push(this.#build(body, first));
    else for (let i = least; i < most; i++) first = this.#node([after, this.#build(body, first)]);
    for (let i = 0; i < least; i++) first = this.#build(body, first);
    return first;
  }

  #step(from: State, code: number): State {
    const character = String.fromCodePoint(code);
    const to = this.#stateOf(from.nodes.flatMap((node) => (node.character?.test(character) ? node.next : [])));
    if (this.#remembered++ >= MOST_REMEMBERED) return to;
    if (code < ASCII) from.afterAscii[code] = to;
    else from.afterOthers.set(code, to);
    return to;
  }

  #stateOf(entered: readonly Node[]): State {
    const reached = new Set(entered);
    for (const node of reached) if (!node.character) for (const next of node.next) reached.add(next);
    const nodes = [...reached].filter((node) => node.character).sort((a, b) => a.id - b.id);
    const isFinal = reached.has(this.#final);
    const key = `${isFinal} ${nodes.map(({ id }) => id)}`;
    const known = this.#states.get(key);
    if (known) return known;
    const state = { nodes, isFinal, afterAscii: new Array(ASCII).fill(undefined), afterOthers: new Map() };
    this.#remembered += ASCII + nodes.length;
    if (this.#remembered < MOST_REMEMBERED) this.#states.set(key, state);
    return state;
  }
}
