import type { AttributeList } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { type ByteWriter, escapes } from './byte-writer.ts';
import type { Serializer } from './serializer.ts';

const MARKUP = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '\r': '&#13;' };
const IN_TEXT = escapes(MARKUP);
const IN_ATTRIBUTE = escapes({ ...MARKUP, '"': '&quot;', '\n': '&#10;', '\t': '&#9;' });

/** The xml output method. */
export class XmlEmitter implements Serializer {
  readonly #open: Name[] = [];
  readonly #scopes = [NamespaceScope.INITIAL];
  #inTag = false;

  constructor(private readonly writer: ByteWriter) {}

  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    const { writer } = this;
    this.#markup('<');
    writer.bytes(name.bytes, 0, name.bytes.length);
    const outer = this.#scopes[this.#open.length];
    if (scope !== outer) {
      for (const [prefix, uri] of scope.since(outer)) {
        if (outer.lookup(prefix) !== uri && (uri || !prefix))
          this.#attribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri);
      }
    }
    for (let i = 0; i < attributes.count; i++) this.#attribute(attributes.names[i].lexical, attributes.value(i));
    this.#scopes[this.#open.push(name)] = scope;
    this.#inTag = true;
  }

  endElement(): void {
    const name = this.#open.pop() as Name;
    this.writer.string(this.#inTag ? '/>' : `</${name.lexical}>`);
    this.#inTag = false;
  }

  text(text: string): void {
    this.#markup('');
    this.writer.string(text, IN_TEXT);
  }

  textBytes(bytes: Buffer, start: number, end: number): void {
    this.#markup('');
    this.writer.bytes(bytes, start, end, IN_TEXT);
  }

  rawText(text: string): void {
    this.#markup(text);
  }

  comment(text: string): void {
    this.#markup(`<!--${text}-->`);
  }

  processingInstruction(target: Name, text: string): void {
    this.#markup(`<?${target.local}${text && ' '}${text}?>`);
  }

  finish(): void {
    this.writer.flush();
  }

  #attribute(name: string, value: string): void {
    this.writer.string(` ${name}="`);
    this.writer.string(value, IN_ATTRIBUTE);
    this.writer.byte(0x22);
  }

  #markup(text: string): void {
    if (this.#inTag) this.writer.byte(0x3e);
    this.#inTag = false;
    this.writer.string(text);
  }
}
