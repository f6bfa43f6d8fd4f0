import { decodeUtf8, encodeUtf8 } from '../../bytes/utf8.ts';
import type { UnitCode } from '../../compiler/codegen/program.ts';
import { plainSource, type Source, type Span } from '../../diagnostics/span.ts';
import { decodeData, encodeData, packSections, section } from './sections.ts';

enum Part {
  Source,
  Label,
  Sites,
  Symbols,
  Code,
}

/** Gives a module of the stylesheet by its URI. */
export type SourceFinder = (uri: string) => Source;

/** Spans as plain data. An expression that was compiled at run time is in no module, so its text is stored too. */
export interface StoredSpans {
  readonly sources: readonly (readonly [uri: string, text?: string])[];
  /** Four numbers for each span: the index of its source, then its `offset`, `from` and `to`. */
  readonly numbers: readonly number[];
}

export function storeSpans(spans: readonly Span[]): StoredSpans {
  const sources: Source[] = [];
  const numbers: number[] = [];
  for (const { source, offset, from, to } of spans) {
    const index = sources.indexOf(source);
    numbers.push(index < 0 ? sources.push(source) - 1 : index, offset, from, to);
  }
  return { sources: sources.map((each) => (each.plain ? [each.uri, decodeUtf8(each.bytes())] : [each.uri])), numbers };
}

export function storedSpan({ sources, numbers }: StoredSpans, index: number, find: SourceFinder): Span | undefined {
  if (index < 0 || 4 * index >= numbers.length) return undefined;
  const [source, offset, from, to] = numbers.slice(4 * index, 4 * index + 4);
  const [uri, text] = sources[source];
  return { source: text === undefined ? find(uri) : plainSource(uri, text), offset, from, to };
}

/** A generated unit, packed in sections that are decoded on demand. Most runs need only its source and V8's code. */
export class StoredUnit {
  #sites: StoredSpans | undefined;

  constructor(private readonly bytes: Uint8Array) {}

  /** `code` is V8's cached code for the unit, if the unit has been loaded. */
  static pack(
    { source, label, sites }: UnitCode,
    symbols: Iterable<string>,
    code: Uint8Array = new Uint8Array(),
  ): Uint8Array {
    const data = [label ?? null, storeSpans(sites), [...symbols]].map(encodeData);
    return packSections([encodeUtf8(source), ...data, code]);
  }

  withCode(code: Uint8Array): Uint8Array {
    const parts = [Part.Source, Part.Label, Part.Sites, Part.Symbols];
    return packSections([...parts.map((part) => section(this.bytes, part)), code]);
  }

  get source(): string {
    return decodeUtf8(section(this.bytes, Part.Source));
  }

  get label(): string | undefined {
    return decodeData<string | null>(section(this.bytes, Part.Label)) ?? undefined;
  }

  /** For a unit that stylesheets share: the declarations that it depends on. */
  get symbols(): readonly string[] {
    return decodeData(section(this.bytes, Part.Symbols));
  }

  get code(): Uint8Array | undefined {
    const code = section(this.bytes, Part.Code);
    return code.length > 0 ? code : undefined;
  }

  site(index: number, find: SourceFinder): Span | undefined {
    this.#sites ??= decodeData<StoredSpans>(section(this.bytes, Part.Sites));
    return storedSpan(this.#sites, index, find);
  }
}
