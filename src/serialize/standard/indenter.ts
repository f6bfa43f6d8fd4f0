import { decodeUtf8 } from '../../bytes/utf8.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import { isBlank, isSpace } from '../../xml/characters.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { attributeValue } from '../attributes.ts';
import { Filter, type Serializer } from '../filter.ts';
import { indentAmount } from '../other-vendors.ts';
import type { OutputParameters } from '../parameters.ts';
import { XmlEmitter } from '../xml.ts';
import type { HtmlDialect } from './html-dialect.ts';
import { LINE_LENGTH, LineBreaks, marginAt, suppressionTest } from './indentation.ts';

/** What the last thing written was. A line can break only between two pieces of block markup. */
enum Last {
  Nothing,
  StartTag,
  Markup,
  Inline,
}

/** Indentation for the xml, xhtml and html methods (Serialization 3.1, 5.1.4, 6.1.4 and 7.4.3). */
export class Indenter extends Filter {
  readonly #isSuppressed: (name: Name) => boolean;
  readonly #inline: boolean[] = [];
  readonly #breaks: LineBreaks;
  #last: Last;
  /** Whitespace that a line break may still replace. */
  #space = '';
  /** The depth of the outermost open element whose content must stay as it is. */
  #fixedDepth = Number.POSITIVE_INFINITY;

  constructor(
    next: Serializer,
    parameters: OutputParameters,
    private readonly dialect: Dialect,
    private readonly html: HtmlDialect | undefined,
  ) {
    super(next);
    const { values } = parameters;
    this.#breaks = new LineBreaks(indentAmount(parameters));
    this.#isSuppressed = suppressionTest(parameters, html);
    const breaksAnyway = values['leading-break'] || (dialect.breaksPrologLikeSaxon && values['doctype-system']);
    this.#last = html || (values['omit-xml-declaration'] === 'yes' && !breaksAnyway) ? Last.Nothing : Last.Markup;
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    const inline = this.html?.isInline(name) ?? false;
    this.#separate(!inline, this.#inline.length);
    const depth = this.#inline.push(inline);
    if (depth < this.#fixedDepth && this.#isFixed(name, attributes)) this.#fixedDepth = depth;
    if (this.dialect.keepsPreservedTagsOnOneLine && this.next instanceof AligningXmlEmitter) {
      this.next.aligns = depth < this.#fixedDepth;
    }
    this.next.startElement(name, scope, attributes);
    this.#last = inline ? Last.Inline : Last.StartTag;
  }

  override endElement(): void {
    const depth = this.#inline.length;
    const inline = this.#inline[depth - 1];
    this.#separate(!inline && this.#last === Last.Markup, depth - 1);
    this.#inline.pop();
    if (depth === this.#fixedDepth) this.#fixedDepth = Number.POSITIVE_INFINITY;
    this.next.endElement();
    this.#last = inline ? Last.Inline : Last.Markup;
  }

  override text(text: string): void {
    if (text === '') return;
    if (!isBlank(text)) this.#beforeText().text(text);
    else if (this.#keepsLastBlankOnly) this.#space = text;
    else if (this.#last !== Last.Inline) this.#space += text;
    else this.#beforeText().text(text);
  }

  override textBytes(bytes: Uint8Array, start: number, end: number): void {
    if (isSpace(bytes[start])) this.text(decodeUtf8(bytes, start, end));
    else this.#beforeText().textBytes(bytes, start, end);
  }

  override rawText(text: string): void {
    if (this.#keepsLastBlankOnly && isBlank(text)) this.text(text);
    else this.#beforeText().rawText(text);
  }

  override comment(text: string): void {
    this.#beforeLeaf().comment(text);
  }

  override processingInstruction(target: Name, text: string): void {
    this.#beforeLeaf().processingInstruction(target, text);
  }

  override finish(): void {
    this.#separate(!this.html, 0);
    this.next.finish();
  }

  get #keepsLastBlankOnly(): boolean {
    return this.dialect.indentsWithLastBlankOnly && this.#inline.length < this.#fixedDepth;
  }

  #isFixed(name: Name, attributes: AttributeList): boolean {
    if (this.html?.isFormatted(name) || attributeValue(attributes, 'xml:space') === 'preserve') return true;
    return this.#isSuppressed(name);
  }

  #beforeText(): Serializer {
    this.#separate(false, 0);
    this.#last = Last.Inline;
    return this.next;
  }

  #beforeLeaf(): Serializer {
    this.#separate(this.#last === Last.Markup, this.#inline.length);
    if (this.#last === Last.Nothing && !this.dialect.breaksPrologLikeSaxon) this.#last = Last.Markup;
    return this.next;
  }

  /** Starts a new line if that is wanted and allowed, and otherwise writes the whitespace that was held back. */
  #separate(wanted: boolean, depth: number): void {
    const afterMarkup = this.#last === Last.StartTag || this.#last === Last.Markup;
    if (wanted && afterMarkup && this.#inline.length < this.#fixedDepth) {
      this.next.rawText(this.#breaks.at(depth));
    } else if (this.#space !== '') {
      this.next.text(this.#space);
    }
    this.#space = '';
  }
}

/** Puts the attributes of a long start tag below one another. */
export class AligningXmlEmitter extends XmlEmitter {
  aligns = true;
  readonly #scopes: NamespaceScope[] = [];
  /** The column of the current tag's attributes, or 0 if they share a line. */
  #column = 0;
  #first = true;

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    let length = 0;
    const outer = this.#scopes[this.depth - 1];
    if (scope !== outer) {
      for (const [prefix, uri] of outer ? scope.since(outer) : scope.bindings()) {
        length += (prefix ? prefix.length + 10 : 9) + uri.length;
      }
    }
    for (let i = 0; i < attributes.count; i++)
      length += attributes.names[i].lexical.length + attributes.value(i).length + 8;
    this.#scopes[this.depth] = scope;
    this.#column = this.aligns && length > LINE_LENGTH ? marginAt(this.depth) + name.lexical.length + 2 : 0;
    this.#first = true;
    super.startElement(name, scope, attributes);
  }

  protected override separator(): number {
    if (this.#column > 0 && !this.#first) this.writer.string('\n'.padEnd(this.#column));
    this.#first = false;
    return super.separator();
  }
}
