import { Code, type Diagnostic, fail } from '../diagnostics/error.ts';
import type { ByteStore } from './byte-store.ts';
import { isSpace, isXmlCharacter } from './characters.ts';
import { AttributeList, AttributeType, type EntityResolver, type Resource, type XmlHandler } from './events.ts';
import { Input } from './input.ts';
import type { Name, NameTable } from './names.ts';
import { NamespaceScope } from './namespaces.ts';
import { type RawName, RawNames } from './raw-names.ts';

export interface ParseOptions {
  readonly names: NameTable;
  readonly resolveEntity?: EntityResolver;
  readonly warn?: (diagnostic: Diagnostic) => void;
}

function byteClass(member: (byte: number) => boolean): Uint8Array {
  return new Uint8Array(256).map((_, byte) => Number(member(byte)));
}

const NAME_BYTE = byteClass((byte) => byte >= 0x80 || /[\w.:-]/.test(String.fromCharCode(byte)));
const TEXT_BYTE = byteClass((byte) => (byte >= 32 || isSpace(byte)) && byte !== 0x3c && byte !== 0x26);
const PREDEFINED = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);
/** Returned in place of a position by a scan that met the end of the window. */
const INCOMPLETE = -1;

/** A pull parser: each `next` reports one event to the handler. */
export class XmlParser {
  readonly #input: Input;
  readonly #store: ByteStore;
  readonly #rawNames = new RawNames();
  readonly #attributes = new AttributeList();
  readonly #rawAttributes: RawName[] = [];
  readonly #open: RawName[] = [];
  readonly #scopes: NamespaceScope[] = [NamespaceScope.INITIAL];
  #depth = 0;
  #scannedName!: RawName;
  #emptyElement = false;

  constructor(
    resource: Resource,
    private readonly handler: XmlHandler,
    private readonly options: ParseOptions,
  ) {
    this.#input = new Input(resource.uri, resource.source);
    this.#store = handler.store;
    if (this.#input.startsWith('<?xml ')) this.#input.readUntil('?>');
  }

  /** False once the document has ended. */
  next(): boolean {
    if (this.#emptyElement) {
      this.#emptyElement = false;
      this.#depth--;
      this.handler.endElement();
      return true;
    }
    const input = this.#input;
    const start = this.#store.length;
    const offset = input.discarded + input.position;
    const more = this.#scanText();
    if (this.#depth === 0) this.#store.length = start;
    if (!more) {
      if (this.#depth > 0) throw input.error(`the document ends inside <${this.#open[this.#depth - 1].text}>`);
      return false;
    }
    if (this.#store.length > start) this.handler.text(start, this.#store.length, offset);
    else this.#markup();
    return true;
  }

  /** Copies character data to the store, up to the next markup. False at the end of the input. */
  #scanText(): boolean {
    const input = this.#input;
    const store = this.#store;
    for (;;) {
      const bytes = input.bytes;
      const out = store.reserve(input.end - input.position);
      let at = input.position;
      let length = store.length;
      let byte = bytes[at];
      while (TEXT_BYTE[byte]) {
        out[length++] = byte;
        byte = bytes[++at];
      }
      store.length = length;
      input.position = at;
      if (byte === 0x3c && at + 1 < input.end) {
        if (bytes[at + 1] !== 0x21 || !input.startsWith('<![CDATA[')) return true;
        input.position += 9;
        store.append(input.readUntil(']]>'));
      } else {
        const after = byte === 0x26 ? this.#reference(at) : byte === 0x3c ? INCOMPLETE : this.#stuck(at, 'a character');
        if (after !== INCOMPLETE) input.position = after;
        else if (!input.refill()) return false;
      }
    }
  }

  #reference(at: number): number {
    const input = this.#input;
    const semicolon = input.bytes.indexOf(0x3b, at);
    if (semicolon < 0 || semicolon >= input.end) return INCOMPLETE;
    const name = input.bytes.toString('utf8', at + 1, semicolon);
    const code = name[0] === '#' ? Number(name[1] === 'x' ? `0${name.slice(1)}` : name.slice(1)) : Number.NaN;
    const text = isXmlCharacter(code) ? String.fromCodePoint(code) : PREDEFINED.get(name);
    if (text === undefined) throw input.error(`&${name}; is not defined`, at);
    this.#store.append(text);
    return semicolon + 1;
  }

  #markup(): void {
    const input = this.#input;
    const second = input.bytes[input.position + 1];
    if (second === 0x3f) {
      input.position += 2;
      const [, target, text] = /^(\S*)\s*(.*)$/s.exec(input.readUntil('?>')) as RegExpExecArray;
      this.handler.processingInstruction(this.options.names.intern('', '', target), text);
    } else if (second === 0x21) {
      if (!input.startsWith('<!--')) fail(Code.Unsupported, 'document type declarations are not supported');
      input.position += 4;
      this.handler.comment(input.readUntil('-->'));
    } else {
      const stored = this.#store.length;
      while ((second === 0x2f ? this.#endTag() : this.#startTag()) === INCOMPLETE) {
        this.#store.length = stored;
        if (!input.refill()) throw input.error('the document ends inside a tag');
      }
    }
  }

  #startTag(): number {
    const input = this.#input;
    const bytes = input.bytes;
    const attributes = this.#attributes;
    let at = this.#name(input.position + 1);
    if (at === INCOMPLETE) return at;
    const element = this.#scannedName;
    let scope = this.#scopes[this.#depth];
    let count = 0;
    for (;;) {
      while (isSpace(bytes[at])) at++;
      if (bytes[at] === 0x3e || bytes[at] === 0x2f) break;
      at = this.#name(at);
      if (at === INCOMPLETE) return at;
      while (isSpace(bytes[at])) at++;
      if (bytes[at] !== 0x3d) return this.#stuck(at, '=');
      at++;
      while (isSpace(bytes[at])) at++;
      const start = this.#store.length;
      attributes.offsets[count] = input.discarded + at + 1;
      at = this.#attributeValue(at);
      if (at === INCOMPLETE) return at;
      const raw = this.#scannedName;
      if (raw.isDeclaration) {
        scope = scope.bind(raw.prefix && raw.local, this.#store.bytes.toString('utf8', start, this.#store.length));
        this.#store.length = start;
      } else {
        this.#rawAttributes[count] = raw;
        attributes.starts[count] = start;
        attributes.ends[count++] = this.#store.length;
      }
    }
    const empty = bytes[at] === 0x2f;
    if (empty && bytes[++at] !== 0x3e) return this.#stuck(at, '>');
    attributes.count = count;
    for (let i = 0; i < count; i++) {
      const raw = this.#rawAttributes[i];
      if (raw.attributeScope !== scope) {
        raw.attribute = this.#resolve(raw, raw.prefix && scope.lookup(raw.prefix));
        raw.attributeScope = scope;
      }
      attributes.names[i] = raw.attribute as Name;
      attributes.values[i] = this.#store.bytes;
      attributes.types[i] = AttributeType.Other;
    }
    if (element.elementScope !== scope) {
      element.element = this.#resolve(element, scope.lookup(element.prefix));
      element.elementScope = scope;
    }
    this.#open[this.#depth++] = element;
    this.#scopes[this.#depth] = scope;
    this.#emptyElement = empty;
    this.handler.startElement(element.element as Name, scope, attributes, input.discarded + input.position);
    input.position = at + 1;
    return at;
  }

  #resolve(raw: RawName, uri: string): Name {
    if (raw.prefix && !uri) throw this.#input.error(`the prefix ${raw.prefix} is not declared`);
    return this.options.names.intern(raw.prefix, uri, raw.local);
  }

  #attributeValue(quoteAt: number): number {
    const { bytes, end } = this.#input;
    const store = this.#store;
    const quote = bytes[quoteAt];
    if (quote !== 0x22 && quote !== 0x27) return this.#stuck(quoteAt, 'a quoted value');
    let at = quoteAt + 1;
    while (at !== INCOMPLETE) {
      const out = store.reserve(end - at);
      let length = store.length;
      let byte = bytes[at];
      while (TEXT_BYTE[byte] && byte !== quote) {
        out[length++] = Math.max(byte, 32);
        byte = bytes[++at];
      }
      store.length = length;
      if (byte === quote) return at + 1;
      at = byte === 0x26 ? this.#reference(at) : this.#stuck(at, 'the end of the value');
    }
    return at;
  }

  #endTag(): number {
    const input = this.#input;
    let at = this.#name(input.position + 2);
    if (at === INCOMPLETE) return at;
    while (isSpace(input.bytes[at])) at++;
    if (input.bytes[at] !== 0x3e) return this.#stuck(at, '>');
    if (this.#scannedName !== this.#open[--this.#depth]) throw input.error('this end tag matches no start tag');
    input.position = at + 1;
    this.handler.endElement();
    return at;
  }

  #name(start: number): number {
    const { bytes, end } = this.#input;
    let at = start;
    let hash = 0;
    for (let byte = bytes[at]; NAME_BYTE[byte]; byte = bytes[++at]) hash = (Math.imul(hash, 31) + byte) | 0;
    if (at >= end) return INCOMPLETE;
    const name = this.#rawNames.find(bytes, start, at, hash);
    if (!name) throw this.#input.error('expected a name', start);
    this.#scannedName = name;
    return at;
  }

  #stuck(at: number, expected: string): number {
    if (at < this.#input.end) throw this.#input.error(`expected ${expected}`, at);
    return INCOMPLETE;
  }
}
