import type { Diagnostic } from '../../diagnostics/error.ts';
import { ByteStore } from '../../xml/byte-store.ts';
import type { AttributeList, ParseOptions, Resource, XmlHandler } from '../../xml/events.ts';
import type { Name } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { openReader } from '../../xml/parser.ts';
import type { Schema } from '../components/schema.ts';
import { PlaceFinder } from './place-finder.ts';
import type { Problem } from './problem.ts';
import { Validator } from './validator.ts';

/** Gives a reader's events to a validator, and keeps none of them. */
class ValidatingHandler implements XmlHandler {
  readonly store = new ByteStore(1 << 12);

  constructor(
    private readonly validator: Validator,
    private readonly places: PlaceFinder | undefined,
  ) {}

  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList, offset: number): void {
    this.validator.startElement(name, scope, attributes, offset);
    this.store.length = 0;
    if (this.places?.isFull) this.places.release(offset, () => this.validator.openOffsets());
  }

  endElement(): void {
    this.validator.endElement();
  }

  text(start: number, end: number, offset: number): void {
    this.validator.textBytes(this.store.bytes, start, end, offset);
    this.store.length = 0;
  }

  comment(): void {}

  processingInstruction(): void {}

  unparsedEntity(name: string): void {
    this.validator.unparsedEntity(name);
  }
}

/** Reads and validates a document in flat memory. `report` may throw to stop. What is not well-formed is thrown. */
export function validateDocument(
  schema: Schema,
  resource: Resource,
  options: ParseOptions,
  report: (problem: Diagnostic) => void,
): void {
  const { uri } = resource;
  // The offsets of another reader than the parser are not those of the text.
  const places = resource.reader ? undefined : new PlaceFinder(uri);
  const problem = ({ code, message, notes, offset, length }: Problem): void => {
    const place = places?.placeAt(offset, length) ?? { uri, line: 0, column: 0, length };
    report({ severity: 'error', code, message, notes, place });
  };
  const validator = new Validator(schema, { problem, mayReturnTo: (offset) => places?.keep(offset), baseUri: uri });
  const watched: Resource = { ...resource, onText: places && ((text) => places.append(text)) };
  const reader = openReader(watched, new ValidatingHandler(validator, places), options);
  try {
    while (reader.next());
  } finally {
    reader.close();
  }
}
