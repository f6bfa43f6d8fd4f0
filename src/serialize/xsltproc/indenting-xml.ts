import { Kind } from '../../tree/kind.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { type MarkupStyle, XmlEmitter } from '../xml.ts';
import type { LineBreaks } from './line-breaks.ts';

/** xsltproc indents the content of an element unless it, or an ancestor, has a text child. */
export class IndentingXmlEmitter extends XmlEmitter {
  /**
   * The position at which the content starts, for each open element that is still indented. Those are always the
   * outermost.
   */
  readonly #starts: number[] = [];

  constructor(
    private readonly breaks: LineBreaks,
    style: MarkupStyle,
    private readonly indents: boolean,
  ) {
    super(breaks.writer, style);
  }

  override startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    super.startElement(name, scope, attributes);
    if (this.indents && this.#starts.length === this.depth - 1) this.#starts.push(this.breaks.doubt());
  }

  override endElement(): void {
    if (this.#starts.length === this.depth) {
      if (!this.inTag) this.breaks.add(this.depth - 1);
      this.#starts.pop();
      this.breaks.settle();
    }
    super.endElement();
  }

  override flush(): void {
    this.breaks.flush();
  }

  protected override startNode(kind: Kind, name: Name | undefined): void {
    super.startNode(kind, name);
    if (this.depth === 0 || this.#starts.length < this.depth) return;
    if (kind === Kind.Text) {
      this.breaks.removeFrom(this.#starts.pop() as number);
      this.breaks.settle();
    } else {
      this.breaks.add(this.levelOf(kind));
    }
  }

  protected levelOf(_kind: Kind): number {
    return this.depth;
  }
}
