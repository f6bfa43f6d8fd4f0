import { placeOf, type Source, type Span } from '../../diagnostics/span.ts';

export interface FilePlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Turns a module's URI into the name that a report gives it. */
export type DisplayName = (uri: string) => string;

/** Finds many places quickly: each source's lines are counted once. */
export class Places {
  readonly #lineStarts = new Map<Source, number[]>();

  constructor(private readonly displayName: DisplayName) {}

  of(span: Span): FilePlace {
    const { source, offset } = span;
    const starts = this.#startsOf(source);
    let line = 0;
    for (let high = starts.length - 1; line < high; ) {
      const middle = (line + high + 1) >> 1;
      if (starts[middle] <= offset) line = middle;
      else high = middle - 1;
    }
    const rest = { ...source, bytes: () => source.bytes().subarray(starts[line]) };
    const place = placeOf({ ...span, source: rest, offset: offset - starts[line] });
    return { file: this.displayName(source.uri), line: line + place.line, column: place.column };
  }

  #startsOf(source: Source): number[] {
    let starts = this.#lineStarts.get(source);
    if (!starts) {
      const bytes = source.bytes();
      starts = [0];
      for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) starts.push(at + 1);
      this.#lineStarts.set(source, starts);
    }
    return starts;
  }
}

export function byPlace(a: FilePlace, b: FilePlace): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}

export function placeKey({ file, line, column }: FilePlace): string {
  return `${line}:${column}:${file}`;
}
