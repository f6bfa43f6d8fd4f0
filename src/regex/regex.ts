import { Backtracker, widthAt } from './backtracker.ts';
import { Steps } from './steps.ts';
import { type Group, mayBeEmpty } from './term.ts';
import { isTranslatable, translate } from './translation.ts';

/** The substrings that the groups captured, and where the whole begins. */
export interface Match extends ReadonlyArray<string | undefined> {
  readonly 0: string;
  readonly index: number;
  /** The start and end of each substring, if the expression `locatesGroups`. */
  readonly indices?: readonly (readonly [number, number] | undefined)[];
}

export interface RegexOptions {
  readonly charactersIgnoreCase: boolean;
  readonly backReferencesIgnoreCase: boolean;
  readonly locatesGroups: boolean;
  /** The numbers of the named groups, if the syntax was Java's. Replacement strings are then Java's too. */
  readonly javaNames?: ReadonlyMap<string, number>;
}

/**
 * A regular expression that is ready to use. It runs as a `RegExp` where that means the same. V8 throws if one is too
 * large to compile or has too much to backtrack over, and then the `Backtracker` does the work.
 */
export class Regex {
  #native: RegExp | undefined;
  #backtracker: Backtracker | undefined;
  #matchesEmpty: boolean | undefined;
  readonly #flags: string;
  /** Whether `String.split` can be used. It would add captures to its result, and skip an empty match at either end. */
  readonly #splitsNatively: boolean;

  constructor(
    private readonly root: Group,
    /** For each group, the one that holds it. Group 0 is the whole match. */
    readonly parents: readonly number[],
    readonly options: RegexOptions,
  ) {
    this.#splitsNatively = parents.length === 1 && !mayBeEmpty(root);
    this.#flags = options.charactersIgnoreCase ? 'iu' : 'u';
    if (options.charactersIgnoreCase !== options.backReferencesIgnoreCase || !isTranslatable(root)) return;
    try {
      this.#native = new RegExp(translate(root), `${this.#flags}${options.locatesGroups ? 'dg' : 'g'}`);
    } catch (thrown) {
      this.#recover(thrown);
    }
  }

  get matchesEmpty(): boolean {
    this.#matchesEmpty ??= this.test('');
    return this.#matchesEmpty;
  }

  test(text: string): boolean {
    try {
      if (this.#native) return this.#rewound(this.#native, 0).test(text);
    } catch (thrown) {
      this.#recover(thrown);
    }
    return this.#backtrack(text, 0) !== null;
  }

  /** The first match from a position on. */
  find(text: string, from: number): Match | null {
    try {
      if (this.#native) return this.#rewound(this.#native, from).exec(text);
    } catch (thrown) {
      this.#recover(thrown);
    }
    return this.#backtrack(text, from);
  }

  /** The match after another. */
  findNext(text: string, last: Match): Match | null {
    const end = last.index + last[0].length;
    return this.find(text, last[0] ? end : end + widthAt(text, end));
  }

  /** The stretches around the matches. */
  split(text: string): string[] {
    try {
      if (this.#native && this.#splitsNatively) return text.split(this.#native);
    } catch (thrown) {
      this.#recover(thrown);
    }
    const stretches: string[] = [];
    let end = 0;
    for (let match = this.find(text, 0); match; match = this.findNext(text, match)) {
      stretches.push(text.slice(end, match.index));
      end = match.index + match[0].length;
    }
    stretches.push(text.slice(end));
    return stretches;
  }

  /** Puts a fixed text in the place of each match. */
  replace(text: string, fixed: string): string {
    try {
      if (this.#native) return text.replace(this.#native, fixed.replaceAll('$', '$$$$'));
    } catch (thrown) {
      this.#recover(thrown);
    }
    return this.split(text).join(fixed);
  }

  /** Cuts a text into its matches and the stretches between them, of which none is empty. */
  partition(text: string): (string | Match)[] {
    const parts: (string | Match)[] = [];
    let end = 0;
    for (let match = this.find(text, 0); match; match = this.findNext(text, match)) {
      if (match.index > end) parts.push(text.slice(end, match.index));
      parts.push(match);
      end = match.index + match[0].length;
    }
    if (end < text.length) parts.push(text.slice(end));
    return parts;
  }

  #rewound(native: RegExp, position: number): RegExp {
    native.lastIndex = position;
    return native;
  }

  /** A `RegExp` that ran out of stack is kept for the next text, but one that V8 cannot compile is dropped for good. */
  #recover(thrown: unknown): void {
    if (thrown instanceof SyntaxError) this.#native = undefined;
    else if (!(thrown instanceof RangeError)) throw thrown;
  }

  #backtrack(text: string, from: number): Match | null {
    const { root, parents, options } = this;
    this.#backtracker ??= new Backtracker(
      new Steps(root, parents.length, this.#flags),
      options.backReferencesIgnoreCase,
    );
    const bounds = this.#backtracker.search(text, from);
    if (!bounds) return null;
    const indices = parents.map((_, n) =>
      bounds[2 * n] < 0 ? undefined : ([bounds[2 * n], bounds[2 * n + 1]] as const),
    );
    const captured = indices.map((range) => range && text.slice(range[0], range[1]));
    return Object.assign(captured as [string], { index: bounds[0], indices });
  }
}
