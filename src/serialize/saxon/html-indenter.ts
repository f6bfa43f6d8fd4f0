import { decodeUtf8 } from '../../bytes/utf8.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { Filter, type Serializer } from '../filter.ts';
import type { OutputParameters } from '../parameters.ts';
import type { HtmlDialect } from '../standard/html-dialect.ts';
import { LINE_LENGTH, LineBreaks, suppressionTest } from '../standard/indentation.ts';

/** Saxon's indentation of the html and xhtml methods. It also indents the lines of text, and wraps long ones. */
export class SaxonHtmlIndenter extends Filter {
  readonly #isSuppressed: (name: Name) => boolean;
  readonly #breaks = new LineBreaks();
  readonly #open: Name[] = [];
  /** The depth of the outermost open element whose content must stay as it is. */
  #fixedDepth = Number.POSITIVE_INFINITY;
  /** Whether an element has ended, and nothing has come since. */
  #followsEnd = false;
  /** Whether an inline element has ended, and only comments and processing instructions have come since. */
  #followsInline = false;

  constructor(
    next: Serializer,
    parameters: OutputParameters,
    private readonly html: HtmlDialect,
  ) {
    super(next);
    this.#isSuppressed = suppressionTest(parameters, html);
  }

  get #mayBreak(): boolean {
    return this.#open.length > 0 && this.#open.length < this.#fixedDepth;
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    if (!this.html.isInline(name) && !this.#followsInline && this.#mayBreak) this.#break(this.#open.length);
    this.next.startElement(name, scope, attributes);
    const depth = this.#open.push(name);
    if (depth < this.#fixedDepth && (this.html.isFormatted(name) || this.#isSuppressed(name))) this.#fixedDepth = depth;
    this.#forgetEnd();
  }

  override endElement(): void {
    const depth = this.#open.length;
    const isInline = this.html.isInline(this.#open[depth - 1]);
    if (this.#followsEnd && !this.#followsInline && !isInline && this.#mayBreak) this.#break(depth - 1);
    this.#open.pop();
    if (depth === this.#fixedDepth) this.#fixedDepth = Number.POSITIVE_INFINITY;
    this.next.endElement();
    this.#followsEnd = true;
    this.#followsInline = isInline;
  }

  override text(text: string): void {
    this.#forgetEnd();
    if (this.#open.length >= this.#fixedDepth) this.next.text(text);
    else this.#wrap(text);
  }

  override textBytes(bytes: Uint8Array, start: number, end: number): void {
    this.text(decodeUtf8(bytes, start, end));
  }

  override rawText(text: string): void {
    this.#forgetEnd();
    this.next.rawText(text);
  }

  override comment(text: string): void {
    this.#beforeLeaf().comment(text);
  }

  override processingInstruction(target: Name, text: string): void {
    this.#beforeLeaf().processingInstruction(target, text);
  }

  #forgetEnd(): void {
    this.#followsEnd = false;
    this.#followsInline = false;
  }

  #beforeLeaf(): Serializer {
    const depth = this.#open.length;
    if (this.#followsEnd && this.#mayBreak && !this.html.isInline(this.#open[depth - 1])) this.#break(depth);
    this.#followsEnd = false;
    return this.next;
  }

  /**
   * Replaces each line feed, and the first space after `LINE_LENGTH` characters, with an indented line break. The
   * spaces that follow either are dropped.
   */
  #wrap(text: string): void {
    let start = 0;
    let column = 0;
    for (let i = 0; i < text.length; i++) {
      if (text[i] !== '\n' && (text[i] !== ' ' || column <= LINE_LENGTH)) {
        if ((text.charCodeAt(i) & 0xfc00) !== 0xdc00) column++;
        continue;
      }
      if (i > start) this.next.text(text.slice(start, i));
      this.#break(this.#open.length);
      while (text[i + 1] === ' ') i++;
      start = i + 1;
      column = 0;
    }
    if (start < text.length) this.next.text(text.slice(start));
  }

  #break(depth: number): void {
    this.next.rawText(this.#breaks.at(depth));
  }
}
