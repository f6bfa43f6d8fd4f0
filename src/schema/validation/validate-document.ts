import type { Diagnostic } from '../../diagnostics/error.ts';
import type { Batch } from '../../xml/batch.ts';
import { ByteStore } from '../../xml/byte-store.ts';
import type { AttributeList, ParseOptions, Resource, XmlHandler } from '../../xml/events.ts';
import type { Name, NameTable } from '../../xml/names.ts';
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
    /** Set to undefined when no more problems are wanted. */
    public validator: Validator | undefined,
    private readonly places: PlaceFinder,
    private readonly names: NameTable,
  ) {}

  skim(batch: Batch, start: number, end: number): number {
    this.#releaseTextBefore(batch.offsetOf(start));
    return this.validator ? this.validator.skim(batch, start, end, this.names) : end;
  }

  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList, offset: number): void {
    this.validator?.startElement(name, scope, attributes, offset);
    this.store.length = 0;
    this.#releaseTextBefore(offset);
  }

  endElement(): void {
    this.validator?.endElement();
  }

  text(start: number, end: number, offset: number): void {
    this.validator?.textBytes(this.store.bytes, start, end, offset);
    this.store.length = 0;
  }

  comment(): void {}

  processingInstruction(): void {}

  unparsedEntity(name: string): void {
    this.validator?.unparsedEntity(name);
  }

  #releaseTextBefore(offset: number): void {
    if (this.places.isFull) this.places.release(offset, () => this.validator?.openOffsets() ?? []);
  }
}

/**
 * Reads and validates a document without building its tree. An error of well-formedness is thrown. Once `report`
 * returns false, the rest of the document is only checked for well-formedness.
 */
export function validateDocument(
  schema: Schema,
  resource: Resource,
  options: ParseOptions,
  report: (problem: Diagnostic) => unknown,
): void {
  const { uri } = resource;
  const places = new PlaceFinder(uri);
  const problem = ({ code, message, notes, offset, length }: Problem): void => {
    if (!handler.validator) return;
    const place = places.placeAt(offset, length);
    if (report({ severity: 'error', code, message, notes, place }) === false) handler.validator = undefined;
  };
  const validator = new Validator(schema, { problem, mayReturnTo: (offset) => places.keep(offset), baseUri: uri });
  const handler: ValidatingHandler = new ValidatingHandler(validator, places, options.names);
  const reader = openReader({ ...resource, onText: (text) => places.append(text) }, handler, options);
  try {
    while (reader.next());
  } finally {
    reader.close();
  }
}
