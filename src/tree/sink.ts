import type { AttributeList } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';

/** Takes well-formed events, with namespaces fixed up: a serializer, or the builder of a temporary tree. */
export interface Sink {
  /** `scope` binds every prefix of the tag, and extends the scope of the parent element. */
  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList): void;
  endElement(): void;
  /** Never empty, but a text node may come in several pieces. */
  text(text: string): void;
  /** Like `text`, but given as UTF-8 that is valid only during the call. */
  textBytes(bytes: Uint8Array, start: number, end: number): void;
  /** Like `text`, under `disable-output-escaping`. */
  rawText(text: string): void;
  /** `isOdd` asks for xsltproc's other way to write an empty node: a comment as nothing, an instruction as `<?p ?>`. */
  comment(text: string, isOdd?: boolean): void;
  processingInstruction(target: Name, text: string, isOdd?: boolean): void;
}
