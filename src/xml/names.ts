import { encodeUtf8 } from '../bytes/utf8.ts';
import { type Words, wordsOf } from '../bytes/words.ts';

/** A name with its prefix. Two names are equal when `uri` and `local` are. */
export interface QualifiedName {
  readonly prefix: string;
  readonly uri: string;
  readonly local: string;
}

/** An interned element, attribute or processing-instruction name. */
export class Name implements QualifiedName {
  readonly lexical: string;
  #spelling: Words | undefined = undefined;

  constructor(
    readonly id: number,
    /** Shared by all names with this namespace and local part: the `id` of the one without a prefix. */
    readonly code: number,
    readonly prefix: string,
    readonly uri: string,
    readonly local: string,
  ) {
    this.lexical = prefix ? `${prefix}:${local}` : local;
  }

  /** The lexical form in UTF-8. */
  get spelling(): Words {
    this.#spelling ??= wordsOf(encodeUtf8(this.lexical));
    return this.#spelling;
  }
}

/** Turns names into integers. All the documents of a transformation share one table. */
export class NameTable {
  readonly byId: Name[] = [];
  /** By namespace and then by local part, the names that differ only in their prefixes. */
  readonly #byUri = new Map<string, Map<string, Name[]>>();

  constructor() {
    this.intern('', '', '');
  }

  intern(prefix: string, uri: string, local: string): Name {
    let byLocal = this.#byUri.get(uri);
    if (!byLocal) {
      byLocal = new Map();
      this.#byUri.set(uri, byLocal);
    }
    let namesakes = byLocal.get(local);
    if (!namesakes) {
      namesakes = [];
      byLocal.set(local, namesakes);
    }
    for (const name of namesakes) if (name.prefix === prefix) return name;
    const code = prefix ? this.intern('', uri, local).code : this.byId.length;
    const name = new Name(this.byId.length, code, prefix, uri, local);
    this.byId.push(name);
    namesakes.push(name);
    return name;
  }
}

/** The `Q{uri}local` form, which is the key of a name in every symbol table. */
export function expanded({ uri, local }: Omit<QualifiedName, 'prefix'>): string {
  return `Q{${uri}}${local}`;
}

export function lexical({ prefix, uri, local }: QualifiedName): string {
  return prefix ? `${prefix}:${local}` : uri ? `Q{${uri}}${local}` : local;
}

/** The inverse of `expanded`. */
export function fromExpanded(key: string): QualifiedName {
  const brace = key.lastIndexOf('}');
  return { prefix: '', uri: key.slice(2, brace), local: key.slice(brace + 1) };
}

/** A program uses one name table for all its runs, and replaces it once they have added this many names to it. */
export const MOST_ADDED_NAMES = 20_000;
