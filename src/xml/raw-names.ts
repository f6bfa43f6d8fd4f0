import { splitQName } from './characters.ts';
import type { Name } from './names.ts';
import type { NamespaceScope } from './namespaces.ts';

/** A name as it is spelt in a tag, with what it last resolved to. */
export class RawName {
  readonly isDeclaration: boolean;
  elementScope: NamespaceScope | undefined;
  element: Name | undefined;
  attributeScope: NamespaceScope | undefined;
  attribute: Name | undefined;

  constructor(
    readonly bytes: Uint8Array,
    readonly text: string,
    readonly prefix: string,
    readonly local: string,
    readonly hash: number,
    public nextInBucket: RawName | undefined,
  ) {
    this.isDeclaration = text === 'xmlns' || prefix === 'xmlns';
  }
}

/** Finds names by their bytes, so that a name costs a string only the first time it is seen. */
export class RawNames {
  #buckets = new Array<RawName | undefined>(256).fill(undefined);
  readonly #all: RawName[] = [];

  /** Undefined if the bytes are not a QName. */
  find(bytes: Buffer, start: number, end: number, hash: number): RawName | undefined {
    const length = end - start;
    for (let name = this.#buckets[hash & (this.#buckets.length - 1)]; name; name = name.nextInBucket) {
      const known = name.bytes;
      if (name.hash !== hash || known.length !== length) continue;
      let i = 0;
      while (i < length && known[i] === bytes[start + i]) i++;
      if (i === length) return name;
    }
    return this.#add(bytes, start, end, hash);
  }

  #add(bytes: Buffer, start: number, end: number, hash: number): RawName | undefined {
    const text = bytes.toString('utf8', start, end);
    const parts = splitQName(text);
    if (!parts) return undefined;
    const name = new RawName(new Uint8Array(bytes.subarray(start, end)), text, ...parts, hash, undefined);
    this.#all.push(name);
    const crowded = this.#all.length > this.#buckets.length;
    if (crowded) this.#buckets = new Array<RawName | undefined>(this.#buckets.length * 4).fill(undefined);
    for (const each of crowded ? this.#all : [name]) {
      const bucket = each.hash & (this.#buckets.length - 1);
      each.nextInBucket = this.#buckets[bucket];
      this.#buckets[bucket] = each;
    }
    return name;
  }
}
