import { decodeUtf8 } from '../bytes/utf8.ts';
import { Code } from '../diagnostics/codes.ts';
import { fail, XsltError } from '../diagnostics/error.ts';
import { Byte } from './ascii.ts';
import type { ByteStore } from './byte-store.ts';
import { ByteClass } from './bytes.ts';
import { isSpace } from './characters.ts';
import type { AttributeListDeclaration, Dtd } from './dtd/dtd.ts';
import { AttributeList, AttributeType } from './events.ts';
import { INCOMPLETE, type Input } from './input.ts';
import type { Name, NameTable } from './names.ts';
import { NamespaceScope } from './namespaces.ts';
import { type RawName, RawNames } from './raw-names.ts';
import { NOT_A_CHARACTER, referencedCharacter, referenceEnd } from './references.ts';
import { ScopeCache } from './scope-cache.ts';
import { copyRun } from './text-scanner.ts';

/** Scans start tags, and holds the parts of the last one. Attribute values go to the store. */
export class StartTag {
  element!: RawName;
  name!: Name;
  scope = NamespaceScope.INITIAL;
  isEmpty = false;
  readonly attributes = new AttributeList();
  readonly #rawNames: RawNames;
  readonly #rawAttributes: RawName[] = [];
  readonly scopes: ScopeCache;
  #number = 0;
  #hasSpecialAttribute = false;

  constructor(
    private readonly store: ByteStore,
    private readonly names: NameTable,
    private readonly dtd: Dtd,
  ) {
    this.#rawNames = new RawNames(dtd);
    this.scopes = new ScopeCache(dtd.isXml11);
  }

  /** Scans the tag at the input's position, and returns the position after it. `likely` is a guess at its name. */
  scan(input: Input, likely: RawName | undefined): number {
    const { store, attributes } = this;
    const { bytes } = input;
    let at = input.position + 1;
    const element = likely?.isAt(bytes, at) ? likely : this.#rawNames.scan(input, at);
    if (!element) return INCOMPLETE;
    at += element.length;
    const number = ++this.#number;
    const expected = element.attributes;
    let special = false;
    let count = 0;
    for (;;) {
      let byte = bytes[at];
      const isSpaced = isSpace(byte);
      while (isSpace(byte)) byte = bytes[++at];
      if (byte === Byte.GreaterThan || byte === Byte.Slash) break;
      if (!isSpaced) return input.stuck(at, 'expected a space, > or />');
      let raw = count < expected.length ? expected[count] : undefined;
      if (!raw?.isAt(bytes, at)) {
        raw = this.#rawNames.scan(input, at);
        if (!raw) return INCOMPLETE;
        expected[count] = raw;
      }
      const nameAt = at;
      at += raw.length;
      while (isSpace(bytes[at])) at++;
      if (bytes[at] !== Byte.Equals) return input.stuck(at, `expected = and a value after ${raw.text}`);
      do byte = bytes[++at];
      while (isSpace(byte));
      if (byte !== Byte.Quote && byte !== Byte.Apostrophe) return input.stuck(at, 'the value must be in quotes');
      if (raw.lastTag === number)
        throw input.error(`the attribute ${raw.text} is given twice`, nameAt, raw.text.length);
      raw.lastTag = number;
      special ||= raw.isSpecial;
      this.#rawAttributes[count] = raw;
      attributes.offsets[count] = input.discarded + at + 1;
      attributes.starts[count] = store.length;
      at = copyRun(input, at + 1, store, ByteClass.AttributeValue);
      if (bytes[at] !== byte) at = this.#restOfValue(input, at, byte);
      if (at === INCOMPLETE) return at;
      at++;
      attributes.types[count] = AttributeType.Other;
      attributes.ends[count++] = store.length;
    }
    this.isEmpty = bytes[at] === Byte.Slash;
    if (this.isEmpty && bytes[++at] !== Byte.GreaterThan) return input.stuck(at, 'expected > after /');
    this.element = element;
    this.#hasSpecialAttribute = special;
    attributes.count = count;
    return at + 1;
  }

  /** Applies the DTD and the namespace declarations to the tag just scanned. The caller adds the place to any error. */
  resolve(outer: NamespaceScope, offset: number, input: Input): void {
    const { element, attributes } = this;
    if (element.attributeList) this.#applyDeclarations(element.attributeList, offset);
    const scope = this.#hasSpecialAttribute ? this.#takeSpecialAttributes(outer, input) : outer;
    const { bytes } = this.store;
    for (let i = 0; i < attributes.count; i++) {
      const raw = this.#rawAttributes[i];
      if (raw.attributeScope !== scope) {
        raw.attribute = this.#intern(raw, raw.prefix && scope.lookup(raw.prefix), input);
        raw.attributeScope = scope;
      }
      attributes.names[i] = raw.attribute as Name;
      attributes.values[i] = bytes;
    }
    if (this.#hasSpecialAttribute && attributes.count > 1) this.#checkExpandedNames();
    if (element.elementScope !== scope) {
      element.element = this.#intern(element, scope.lookup(element.prefix), input);
      element.elementScope = scope;
    }
    this.name = element.element as Name;
    this.scope = scope;
  }

  /**
   * Reads the rest of an attribute value, from the first byte that needs special handling. Returns the position of the
   * closing quote.
   */
  #restOfValue(input: Input, from: number, quote: number): number {
    const { store } = this;
    for (let at = from; ; at = copyRun(input, at + 1, store, ByteClass.AttributeValue)) {
      const byte = input.bytes[at];
      if (byte === quote) return at;
      if (byte === Byte.Ampersand) {
        const semicolon = referenceEnd(input, at);
        if (semicolon === INCOMPLETE) return INCOMPLETE;
        const code = referencedCharacter(input, at, semicolon);
        if (code === NOT_A_CHARACTER) store.append(this.#expand(input, at, semicolon + 1));
        else store.appendCharacter(code);
        at = semicolon;
      } else if (byte === Byte.Quote || byte === Byte.Apostrophe) store.appendCharacter(byte);
      else if (isSpace(byte)) store.appendCharacter(Byte.Space);
      else if (input.hasReferencedControl(at)) store.appendCharacter(byte);
      else return input.stuck(at, "a < in an attribute's value must be written &lt;, or a closing quote is missing");
    }
  }

  #expand(input: Input, start: number, end: number): string {
    try {
      return this.dtd.normalizeAttribute(decodeUtf8(input.bytes, start, end), () => input.placeAt(start));
    } catch (error) {
      throw input.locate(error, start, end - start);
    }
  }

  #applyDeclarations({ types, defaults }: AttributeListDeclaration, offset: number): void {
    const { attributes, store } = this;
    for (const [name, value] of defaults) {
      const raw = this.#rawNames.named(name) ?? fail(Code.NotWellFormed, `${name} is not a valid attribute name`);
      if (raw.lastTag === this.#number) continue;
      this.dtd.budget.spend(value.length);
      const index = attributes.count++;
      this.#rawAttributes[index] = raw;
      this.#hasSpecialAttribute ||= raw.isSpecial;
      attributes.offsets[index] = offset;
      attributes.starts[index] = store.length;
      store.append(value);
      attributes.ends[index] = store.length;
    }
    for (let i = 0; i < attributes.count; i++) {
      const type = types.get(this.#rawAttributes[i].text) ?? null;
      attributes.types[i] = type ?? AttributeType.Other;
      if (type !== null) this.#collapse(i);
    }
  }

  /** Removes a value's outer spaces and shortens its inner runs of them, in place. */
  #collapse(index: number): void {
    const { starts, ends } = this.attributes;
    const { bytes } = this.store;
    const start = starts[index];
    let end = start;
    for (let at = start; at < ends[index]; at++) {
      if (bytes[at] !== Byte.Space || (end > start && bytes[end - 1] !== Byte.Space)) bytes[end++] = bytes[at];
    }
    ends[index] = end > start && bytes[end - 1] === Byte.Space ? end - 1 : end;
  }

  /** Turns namespace declarations into a scope, and types `xml:id`. */
  #takeSpecialAttributes(outer: NamespaceScope, input: Input): NamespaceScope {
    const { attributes, store } = this;
    const { starts, ends, offsets, types } = attributes;
    let scope = outer;
    let kept = 0;
    for (let i = 0; i < attributes.count; i++) {
      const raw = this.#rawAttributes[i];
      if (raw.isDeclaration) {
        try {
          scope = this.scopes.declare(scope, raw.prefix && raw.local, decodeUtf8(store.bytes, starts[i], ends[i]));
        } catch (error) {
          this.#tolerate(error, input);
        }
        if (i === attributes.count - 1) store.length = starts[i];
        continue;
      }
      if (raw.text === 'xml:id') {
        types[i] = AttributeType.Id;
        this.#collapse(i);
      }
      this.#rawAttributes[kept] = raw;
      starts[kept] = starts[i];
      ends[kept] = ends[i];
      offsets[kept] = offsets[i];
      types[kept++] = types[i];
    }
    attributes.count = kept;
    return scope;
  }

  /** Two prefixes for one namespace can make two attributes the same. */
  #checkExpandedNames(): void {
    const { names, count } = this.attributes;
    let prefix = '';
    let differ = false;
    for (let i = 0; i < count; i++) {
      prefix ||= names[i].prefix;
      differ ||= names[i].prefix !== '' && names[i].prefix !== prefix;
    }
    if (!differ) return;
    const seen = new Set<number>();
    for (let i = 0; i < count; i++) {
      const { code, uri, local } = names[i];
      if (seen.has(code)) fail(Code.NotWellFormed, `the attribute ${local} in the namespace ${uri} is given twice`);
      seen.add(code);
    }
  }

  #intern({ prefix, local, text }: RawName, uri: string, input: Input): Name {
    if (!prefix || uri) return this.names.intern(prefix, uri, local);
    const error = new XsltError(Code.NotWellFormed, `the prefix ${prefix} is not declared`);
    this.#tolerate(error.note(`add xmlns:${prefix}="..." to this element or to one around it`), input);
    return this.names.intern('', '', text);
  }

  /** Throws an error in the use of namespaces, unless the dialect goes on with a warning. */
  #tolerate(error: unknown, input: Input): void {
    if (!(error instanceof XsltError && this.dtd.options.dialect?.toleratesNamespaceErrors)) throw error;
    this.dtd.warn(error.code, error.message, () => input.placeAt(input.position), error.notes);
  }
}
