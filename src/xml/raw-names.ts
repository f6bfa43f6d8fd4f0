import { decodeUtf8, encodeUtf8 } from '../bytes/utf8.ts';
import { BYTE_CLASSES, ByteClass } from './bytes.ts';
import { splitQName } from './characters.ts';
import type { AttributeListDeclaration, Dtd } from './dtd/dtd.ts';
import type { Input } from './input.ts';
import type { Name } from './names.ts';
import type { NamespaceScope } from './namespaces.ts';

/**
 * A name as it is spelt in a tag. It caches the `Name` that it last resolved to, and the names that followed it last
 * time, which the parser tries first as guesses.
 */
export class RawName {
  readonly bytes: Uint8Array;
  readonly length: number;
  readonly isDeclaration: boolean;
  /** True for a namespace declaration or a prefixed name. An attribute with such a name needs extra handling. */
  readonly isSpecial: boolean;
  elementScope: NamespaceScope | undefined = undefined;
  element: Name | undefined = undefined;
  attributeScope: NamespaceScope | undefined = undefined;
  attribute: Name | undefined = undefined;
  /** What the DTD says of an element of this name. */
  attributeList: AttributeListDeclaration | undefined = undefined;
  hasElementContent = false;
  /** The serial number of the last tag that had an attribute of this name, by which duplicates are detected. */
  lastTag = 0;
  firstChild: RawName | undefined = undefined;
  nextSibling: RawName | undefined = undefined;
  readonly attributes: RawName[] = [];

  constructor(
    readonly text: string,
    readonly prefix: string,
    readonly local: string,
  ) {
    this.bytes = new Uint8Array(encodeUtf8(text));
    this.length = this.bytes.length;
    this.isDeclaration = text === 'xmlns' || prefix === 'xmlns';
    this.isSpecial = this.isDeclaration || prefix !== '';
  }

  /** Whether the name at a position is exactly this one, and not a longer one that begins with it. */
  isAt(bytes: Uint8Array, start: number): boolean {
    const { bytes: own, length } = this;
    for (let i = 0; i < length; i++) if (own[i] !== bytes[start + i]) return false;
    return (BYTE_CLASSES[bytes[start + length]] & ByteClass.Name) === 0;
  }
}

const SLOTS = 1024;

/** Looks names up by their bytes, so that a name that has been seen before is seldom decoded to a string. */
export class RawNames {
  /** The last name seen with each hash. */
  readonly #recent = new Array<RawName | undefined>(SLOTS).fill(undefined);
  readonly #byText = new Map<string, RawName>();

  constructor(private readonly dtd: Dtd) {}

  /** The name at a position, or undefined if it runs to the end of the window. */
  scan(input: Input, start: number): RawName | undefined {
    const { bytes } = input;
    let at = start;
    let hash = 0;
    for (let byte = bytes[at]; BYTE_CLASSES[byte] & ByteClass.Name; byte = bytes[++at]) {
      hash = (Math.imul(hash, 31) + byte) | 0;
    }
    if (at >= input.end) return undefined;
    const slot = hash & (SLOTS - 1);
    const recent = this.#recent[slot];
    if (recent?.isAt(bytes, start)) return recent;
    const text = decodeUtf8(bytes, start, at);
    const name = this.named(text);
    if (!name) throw badName(input, start, text);
    this.#recent[slot] = name;
    return name;
  }

  /** Undefined if the text is not a QName. */
  named(text: string): RawName | undefined {
    let name = this.#byText.get(text);
    if (name) return name;
    const parts = splitQName(text);
    if (!parts) return undefined;
    name = new RawName(text, parts[0], parts[1]);
    name.attributeList = this.dtd.attributeLists.get(text);
    name.hasElementContent = this.dtd.elementContent.has(text);
    this.#byText.set(text, name);
    return name;
  }
}

function badName(input: Input, start: number, text: string): Error {
  const inText = input.bytes[start - 1] === 0x3c && !/^[\p{L}_:]/u.test(text);
  if (inText) return input.error('a < that begins no tag must be written &lt;', start - 1);
  return input.error(
    text ? `${text} is not a valid name` : 'expected a name, or the end of the tag',
    start,
    text.length || 1,
  );
}
