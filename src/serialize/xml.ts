import { Kind } from '../tree/kind.ts';
import type { AttributeList } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import type { ByteWriter } from './byte-writer.ts';
import { type DeclarationStyle, Declarations } from './declarations.ts';
import { type Escaper, VERBATIM } from './escapes.ts';
import type { Serializer } from './filter.ts';

/** Writes what stands around the top-level nodes: the declarations, and line breaks. */
export interface Prolog {
  /** Called before each top-level node, or piece of a text node. */
  before(kind: Kind, name?: Name): void;
  finish(): void;
}

export interface MarkupStyle extends DeclarationStyle {
  readonly prolog: Prolog;
  readonly inText: Escaper;
  readonly inAttribute: Escaper;
  /** For comments and processing instructions. */
  readonly inComment: Escaper;
}

enum Byte {
  Space = 0x20,
  Slash = 0x2f,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
}

/** A string as a literal of a document type declaration. */
export function quoteLiteral(text: string): string {
  return text.includes('"') ? `'${text}'` : `"${text}"`;
}

/** The xml output method, without indentation. The other markup methods override parts of it. */
export class XmlEmitter implements Serializer {
  /** The names of the open elements, up to `depth`. */
  protected readonly open: Name[] = [];
  protected depth = 0;
  /** Whether the last start tag still lacks its `>`. */
  protected inTag = false;
  protected inText: Escaper;
  protected readonly instructionEnd: string = '?>';
  readonly #scopes = [NamespaceScope.INITIAL];
  readonly #declarations: Declarations;

  constructor(
    protected readonly writer: ByteWriter,
    protected readonly style: MarkupStyle,
  ) {
    this.inText = style.inText;
    this.#declarations = new Declarations(style);
  }

  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void {
    this.startNode(Kind.Element, name);
    this.writer.spelling(Byte.Less, name.spelling);
    const outer = this.#scopes[this.depth];
    this.open[this.depth++] = name;
    this.#scopes[this.depth] = scope;
    if (scope !== outer) this.#namespaces(scope, outer);
    for (let i = 0; i < attributes.count; i++) this.attribute(attributes, i);
    this.inTag = true;
  }

  endElement(): void {
    const name = this.open[--this.depth];
    if (this.inTag) this.endEmpty(name);
    else this.endTag(name);
    this.inTag = false;
  }

  text(text: string): void {
    this.startNode(Kind.Text, undefined);
    this.inText.string(this.writer, text);
  }

  textBytes(bytes: Uint8Array, start: number, end: number): void {
    this.startNode(Kind.Text, undefined);
    this.inText.bytes(this.writer, bytes, start, end);
  }

  rawText(text: string): void {
    this.startNode(Kind.Text, undefined);
    VERBATIM.string(this.writer, text);
  }

  comment(text: string, isOdd?: boolean): void {
    if (isOdd) this.startNode(Kind.Comment, undefined);
    else this.#markup(Kind.Comment, '<!--', text, '-->');
  }

  processingInstruction(target: Name, text: string, isOdd?: boolean): void {
    const start = `<?${target.local}${text || isOdd ? ' ' : ''}`;
    this.#markup(Kind.ProcessingInstruction, start, text, this.instructionEnd);
  }

  flush(): void {
    this.writer.flush();
  }

  finish(): void {
    this.style.prolog.finish();
    this.flush();
  }

  /** Writes what goes between the last event and a new node. */
  protected startNode(kind: Kind, name: Name | undefined): void {
    if (this.inTag) {
      this.writer.byte(Byte.Greater);
      this.inTag = false;
    } else if (this.depth === 0) {
      this.style.prolog.before(kind, name);
    }
  }

  /** The whitespace before an attribute or a namespace declaration. */
  protected separator(): number {
    return Byte.Space;
  }

  protected attributeName(name: Name): void {
    this.writer.spelling(this.separator(), name.spelling);
  }

  protected attribute(attributes: AttributeList, index: number): void {
    this.attributeName(attributes.names[index]);
    this.writer.byte(Byte.Equals);
    this.style.inAttribute.quoted(this.writer, attributes, index);
  }

  /** Ends an element whose start tag is still open. */
  protected endEmpty(_name: Name): void {
    this.writer.byte(Byte.Slash);
    this.writer.byte(Byte.Greater);
  }

  protected endWithBothTags(name: Name): void {
    this.writer.byte(Byte.Greater);
    this.endTag(name);
  }

  protected endTag(name: Name): void {
    const { writer } = this;
    writer.byte(Byte.Less);
    writer.spelling(Byte.Slash, name.spelling);
    writer.byte(Byte.Greater);
  }

  #namespaces(scope: NamespaceScope, outer: NamespaceScope): void {
    for (const declaration of this.#declarations.of(scope, outer)) this.writer.spelling(this.separator(), declaration);
  }

  #markup(kind: Kind, start: string, text: string, end: string): void {
    this.startNode(kind, undefined);
    this.writer.string(start);
    this.style.inComment.string(this.writer, text);
    this.writer.string(end);
  }
}
