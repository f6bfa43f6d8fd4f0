import { percentEncode } from '../../bytes/digits.ts';
import { fail } from '../../diagnostics/error.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import type { ByteWriter } from '../byte-writer.ts';
import type { Escaper } from '../escapes.ts';
import { escaperFor } from '../expansion.ts';
import { hasRawText, isNamed } from '../html-vocabulary.ts';
import { XmlEmitter } from '../xml.ts';
import type { HtmlDialect } from './html-dialect.ts';
import type { StandardStyle } from './style.ts';

/** The xhtml output method (Serialization 3.1, 6). */
export class XhtmlEmitter extends XmlEmitter {
  constructor(
    writer: ByteWriter,
    style: StandardStyle,
    protected readonly html: HtmlDialect,
  ) {
    super(writer, style);
  }

  protected override attribute(attributes: AttributeList, index: number): void {
    const name = attributes.names[index];
    if (!this.html.escapesAsUri(this.open[this.depth - 1], name)) {
      this.ordinaryAttribute(attributes, index);
      return;
    }
    // Character maps do not apply to an escaped URI.
    const uri = percentEncode(attributes.value(index).normalize('NFC'), /[^ -~]+/g);
    this.attributeInParts(name, uri, this.style.inNamespace);
  }

  protected ordinaryAttribute(attributes: AttributeList, index: number): void {
    super.attribute(attributes, index);
  }

  /** Writes an attribute, leaving HTML's `&{` as it is. */
  protected attributeInParts(name: Name, value: string, escaper: Escaper): void {
    this.attributeName(name);
    (this.html.isXml ? [value] : value.split('&{')).forEach((part, i) => {
      this.writer.string(i === 0 ? '="' : '&{');
      escaper.string(this.writer, part);
    });
    this.writer.string('"');
  }

  protected override endEmpty(name: Name): void {
    if (this.html.isVoid(name)) this.writer.string(this.html.isHtml5 ? '/>' : ' />');
    else this.endWithBothTags(name);
  }
}

/** The html output method (Serialization 3.1, 7). */
export class HtmlEmitter extends XhtmlEmitter {
  protected override readonly instructionEnd = '>';
  readonly #inScript: Escaper;
  /** The depth of the outermost open `script` or `style`. */
  #scriptDepth = Number.POSITIVE_INFINITY;

  constructor(writer: ByteWriter, style: StandardStyle, html: HtmlDialect) {
    super(writer, style, html);
    this.#inScript = escaperFor({ ascii: {} }, style.parameters);
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    super.startElement(name, scope, attributes);
    if (this.depth < this.#scriptDepth && this.html.recognizes(name) && hasRawText(name.local)) {
      this.#scriptDepth = this.depth;
      this.inText = this.#inScript;
    }
  }

  override endElement(): void {
    if (this.depth === this.#scriptDepth) {
      this.#scriptDepth = Number.POSITIVE_INFINITY;
      this.inText = this.style.inText;
    }
    super.endElement();
  }

  override processingInstruction(target: Name, text: string): void {
    if (text.includes('>')) fail('SERE0015', 'in HTML a processing instruction cannot contain ">"');
    super.processingInstruction(target, text);
  }

  protected override ordinaryAttribute(attributes: AttributeList, index: number): void {
    const name = attributes.names[index];
    const value = attributes.value(index);
    const element = this.open[this.depth - 1];
    const repeatsName =
      name.uri === '' &&
      this.html.recognizes(element) &&
      value.length === name.local.length &&
      isNamed(name, value.toLowerCase());
    if (repeatsName && this.html.isBoolean(element, name)) this.attributeName(name);
    else if (this.depth > this.#scriptDepth) this.attributeInParts(name, value, this.#inScript);
    else if (value.includes('&{')) this.attributeInParts(name, value, this.style.inAttribute);
    else super.ordinaryAttribute(attributes, index);
  }

  protected override endEmpty(name: Name): void {
    if (this.html.isVoid(name)) this.writer.string('>');
    else if (this.html.recognizes(name)) this.endWithBothTags(name);
    else this.writer.string('/>');
  }

  protected override endTag(name: Name): void {
    if (!this.html.isVoid(name)) super.endTag(name);
  }
}
