import kitText from '../kit.ts?kit';

export type KitName = keyof typeof import('../kit.ts');

/**
 * The runtime as scripts/kit builds it: one minified script, in pieces. A piece is needed once all the symbols that it
 * awaits are, and then so are those that it uses. The symbols are:
 *
 * - `x`, a top-level name. For a class that is only tested against, `x` gives an empty one, and `x!` its workings.
 * - `.m`, the methods named `m` of every class that works, and `x#m`, a private one.
 * - `"s`, the implementations of the library functions whose signatures start with `s`.
 */
interface Kit {
  readonly pieces: readonly (readonly [text: string, awaits: readonly string[], uses: readonly string[]])[];
  /** The top-level names by their exported ones. */
  readonly exports: Readonly<Record<KitName, string>>;
  /** For each library function, the top-level name of its topic. */
  readonly topics: Readonly<Record<string, string>>;
}

/** Picks the pieces of the runtime that one module needs. */
export class KitLinker {
  readonly #kit: Kit = JSON.parse(kitText);
  readonly #needed = new Set<string>();
  readonly #awaiting = new Map<string, Kit['pieces'][number][]>();
  /** The expressions that take the place of some top-level names, each made if its name turns out to be needed. */
  readonly #replacements = new Map<string, () => string>();
  readonly #replaced = new Map<string, string>();

  constructor() {
    for (const piece of this.#kit.pieces) {
      for (const symbol of piece[1]) {
        if (!this.#awaiting.get(symbol)?.push(piece)) this.#awaiting.set(symbol, [piece]);
      }
    }
  }

  /** Gives the name under which the module has an export of the kit. */
  use(name: KitName): string {
    return this.#useWhole(this.#kit.exports[name]);
  }

  /** Gives the name under which the module has the topic of a library function. */
  useFunction(name: string, signature: string): string {
    for (const symbol of this.#awaiting.keys()) {
      if (symbol[0] === '"' && signature.startsWith(symbol.slice(1))) this.#need(symbol);
    }
    return this.#useWhole(this.#kit.topics[name]);
  }

  /** Keeps the methods that some other code may call: those named by any word of it that follows a dot. */
  useMethodsIn(code: string): void {
    for (const method of new Set(code.match(/\.[A-Za-z]\w*/g))) this.#need(method);
  }

  /** Whether what has been used so far may call a method of this name. */
  callsMethod(name: string): boolean {
    return this.#needed.has(`.${name}`);
  }

  /** Has an expression take the place of an export, unless what has been used so far needs the real one. */
  replace(name: KitName, expression: () => string): void {
    const short = this.#kit.exports[name];
    if (!this.#needed.has(`${short}!`)) this.#replacements.set(short, expression);
  }

  /** The pieces that are needed, as one script. */
  text(): string {
    const defined = new Set<string>();
    const texts = this.#kit.pieces.map(([text, awaits]) => {
      const [name] = awaits;
      const replacement = this.#replaced.get(name);
      if (replacement === undefined) return awaits.every((symbol) => this.#needed.has(symbol)) ? text : '';
      return defined.has(name) || !defined.add(name) ? '' : `var ${name}=${replacement};`;
    });
    return texts.join('');
  }

  #useWhole(name: string): string {
    this.#need(name);
    this.#need(`${name}!`);
    return name;
  }

  #need(first: string): void {
    const symbols = [first];
    for (const symbol of symbols) {
      const name = symbol.replace(/!$/, '');
      const replacement = this.#replacements.get(name);
      if (replacement && !this.#replaced.has(name)) this.#replaced.set(name, replacement());
      if (replacement || this.#needed.has(symbol)) continue;
      this.#needed.add(symbol);
      for (const [, awaits, uses] of this.#awaiting.get(symbol) ?? []) {
        if (awaits.every((each) => this.#needed.has(each))) symbols.push(...uses);
      }
    }
  }
}
