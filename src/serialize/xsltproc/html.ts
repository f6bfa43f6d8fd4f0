import { percentEncode } from '../../bytes/digits.ts';
import { Kind } from '../../tree/kind.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { MARKUP, VERBATIM } from '../escapes.ts';
import { BOOLEAN_ATTRIBUTES, EMPTY_ELEMENTS, hasRawText, isNamed, vocabulary } from '../html-vocabulary.ts';
import { type MarkupStyle, XmlEmitter } from '../xml.ts';
import type { LineBreaks } from './line-breaks.ts';

const isEmpty = vocabulary(EMPTY_ELEMENTS);
const isBoolean = vocabulary(BOOLEAN_ATTRIBUTES);
const isUri = vocabulary('href src action');
const hasRawTextInHtml5 = vocabulary('iframe noembed noframes plaintext xmp');
const isBlock = vocabulary(
  'address area base blockquote body caption center col colgroup dd dir div dl dt fieldset form frame frameset h1 h2 ' +
    'h3 h4 h5 h6 head hr html isindex legend li link menu meta noframes noscript ol optgroup option p param pre style ' +
    'table tbody td tfoot th thead title tr ul',
);

/** Flags for what a name means in HTML: the first five as an element's name, and the last two as an attribute's. */
enum Trait {
  Block = 1,
  /** xsltproc breaks no line among the children of `p`, `pre`, or any other element whose name starts with `p`. */
  Paragraph = 2,
  Empty = 4,
  OptionalEnd = 8,
  RawText = 16,
  Boolean = 32,
  Uri = 64,
}

function traitsOf(name: Name, isHtml5: boolean): number {
  const { local } = name;
  const anywhere = (local[0] === 'p' ? Trait.Paragraph : 0) | (hasRawText(local) ? Trait.RawText : 0);
  if (name.uri !== '') return anywhere;
  return (
    anywhere |
    (isBlock(local) ? Trait.Block : 0) |
    (isEmpty(local) ? Trait.Empty : 0) |
    (isHtml5 && hasRawTextInHtml5(local) ? Trait.RawText : 0) |
    (!isHtml5 && isNamed(name, 'li') ? Trait.OptionalEnd : 0) |
    (isBoolean(local) ? Trait.Boolean : 0) |
    (isUri(local) || local.toLowerCase() === 'name' ? Trait.Uri : 0)
  );
}

class OpenElement {
  traits = 0;
  children = 0;
  /** The position of the line break after the start tag, which is kept only if a second child follows. Otherwise -1. */
  doubtfulBreak = -1;
}

/** xsltproc's html method. It breaks lines only between two pieces of markup, next to a block element's tag. */
export class HtmlEmitter extends XmlEmitter {
  protected override readonly instructionEnd = '>';
  readonly #traits = new Map<Name, number>();
  /** By depth; the first stands for the document. */
  readonly #elements = [new OpenElement()];
  #afterText = false;
  #afterBlock = false;

  constructor(
    private readonly breaks: LineBreaks,
    style: MarkupStyle,
    private readonly indents: boolean,
    /** Whether to write as the later releases of xsltproc's library do, which Chromium uses: for an HTML5 parser. */
    private readonly isHtml5: boolean,
  ) {
    super(breaks.writer, style);
    this.#elements[0].traits = Trait.Paragraph;
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    super.startElement(name, scope, attributes);
    this.#elements[this.depth] ??= new OpenElement();
    const element = this.#elements[this.depth];
    element.traits = this.#traitsOf(name);
    element.children = 0;
    this.#chooseEscapes();
  }

  override endElement(): void {
    const element = this.#elements[this.depth];
    if (element.doubtfulBreak >= 0) {
      this.breaks.remove(element.doubtfulBreak);
      this.#settle(element);
    }
    if (element.children > 1 && !this.#afterText && this.#breaksInside(element)) this.writer.byte(0x0a);
    super.endElement();
    this.#afterText = false;
    this.#afterBlock = this.indents && (element.traits & Trait.Block) !== 0;
    this.#chooseEscapes();
  }

  override flush(): void {
    this.breaks.flush();
  }

  protected override startNode(kind: Kind, name: Name | undefined): void {
    super.startNode(kind, name);
    const parent = this.#elements[this.depth];
    const isText = kind === Kind.Text;
    if (parent.doubtfulBreak >= 0) this.#settle(parent);
    if (!isText && parent.children === 0 && this.#breaksInside(parent)) {
      parent.doubtfulBreak = this.breaks.doubt();
      this.breaks.add(0);
    } else if (!isText && this.#afterBlock && (parent.traits & Trait.Paragraph) === 0) {
      this.writer.byte(0x0a);
    }
    parent.children++;
    this.#afterText = isText;
    this.#afterBlock = false;
  }

  protected override attribute(attributes: AttributeList, index: number): void {
    const name = attributes.names[index];
    const traits = this.#traitsOf(name);
    this.attributeName(name);
    if ((traits & Trait.Boolean) !== 0) return;
    const element = this.open[this.depth - 1];
    let value = escapeAttribute(attributes.value(index), this.isHtml5);
    if ((traits & Trait.Uri) !== 0 && element.uri === '' && (!isNamed(name, 'name') || isNamed(element, 'a'))) {
      value = escapeUri(value, this.isHtml5);
    }
    if (value.includes('"') && value.includes("'")) value = value.replaceAll('"', '&quot;');
    const quote = value.includes('"') ? 0x27 : 0x22;
    this.writer.byte(0x3d);
    this.writer.byte(quote);
    VERBATIM.string(this.writer, value);
    this.writer.byte(quote);
  }

  protected override endEmpty(name: Name): void {
    if ((this.#traitsOf(name) & (Trait.Empty | Trait.OptionalEnd)) !== 0) this.writer.byte(0x3e);
    else this.endWithBothTags(name);
  }

  protected override endTag(name: Name): void {
    if ((this.#elements[this.depth + 1].traits & Trait.Empty) === 0) super.endTag(name);
  }

  #traitsOf(name: Name): number {
    let traits = this.#traits.get(name);
    if (traits === undefined) {
      traits = traitsOf(name, this.isHtml5);
      this.#traits.set(name, traits);
    }
    return traits;
  }

  #breaksInside({ traits }: OpenElement): boolean {
    return this.indents && (traits & (Trait.Block | Trait.Paragraph)) === Trait.Block;
  }

  #settle(element: OpenElement): void {
    element.doubtfulBreak = -1;
    this.breaks.settle();
  }

  #chooseEscapes(): void {
    this.inText = (this.#elements[this.depth].traits & Trait.RawText) === 0 ? this.style.inText : VERBATIM;
  }
}

function escapeUri(value: string, isHtml5: boolean): string {
  const uri = value.replace(/^[ \t\r\n]+/, '');
  if (!isHtml5) return percentEncode(uri, /[^\w\-.!~*'()@/:=?;#%&,+<>]+/g);
  return value.slice(0, value.length - uri.length) + percentEncode(uri, /[^!-~]+/g);
}

/** Before HTML5, script macros (`&{...}`) and server-side includes (`<!--...-->`) stay as they are. */
function escapeAttribute(value: string, isHtml5: boolean): string {
  if (!/[<>&]/.test(value)) return value;
  if (isHtml5) return value.replaceAll('&', '&amp;');
  return value.replace(/&\{[^}]*\}|<!--.*?-->|[<>&]/gs, (match) =>
    match.length > 1 ? match : MARKUP[match as keyof typeof MARKUP],
  );
}
