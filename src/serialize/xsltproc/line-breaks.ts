import { copyBytes } from '../../bytes/arrays.ts';
import { ByteWriter, type WriteBytes } from '../byte-writer.ts';

/** The most bytes that are held back. Beyond this the oldest line breaks become final, so that memory stays bounded. */
const WINDOW = 32 << 20;
/** The deepest level of indentation. xsltproc indents by two spaces a level, up to 60 spaces. */
const DEEPEST = 30;

/** A chunk of the result, and the line breaks to insert into it, as pairs of a position in the result and a level. */
interface Piece {
  readonly start: number;
  readonly bytes: Uint8Array;
  readonly breaks: number[];
}

/**
 * Line breaks that can be taken back. xsltproc formats a finished tree, so whether it breaks a line depends on
 * what comes later in the element. The result is held back, without its breaks, only while one is in doubt.
 */
export class LineBreaks {
  readonly writer = new ByteWriter((bytes) => this.#receive(bytes));
  readonly #output: ByteWriter;
  readonly #pieces: Piece[] = [];
  /** The breaks of the chunk that the writer is filling. */
  #breaks: number[] = [];
  #doubts = 0;
  #doubtfulFrom = 0;

  constructor(
    private readonly write: WriteBytes,
    private readonly step = 2,
  ) {
    this.#output = new ByteWriter(write);
  }

  /** Starts a stretch whose breaks may be taken back, until the matching `settle`. Returns its position. */
  doubt(): number {
    if (this.#doubts++ === 0) this.#doubtfulFrom = this.writer.position;
    return this.writer.position;
  }

  settle(): void {
    this.#doubts--;
  }

  add(level: number): void {
    this.#breaks.push(this.writer.position, Math.min(level, DEEPEST));
  }

  /** Takes back all the breaks from a position on. */
  removeFrom(position: number): void {
    for (let piece = this.#pieces.length; piece >= 0; piece--) {
      const breaks = this.#breaksOf(piece);
      while (breaks.length > 0 && breaks[breaks.length - 2] >= position) breaks.length -= 2;
      if (breaks.length > 0) return;
    }
  }

  /** Takes back the one break at a position. */
  remove(position: number): void {
    for (let piece = this.#pieces.length; piece >= 0; piece--) {
      const breaks = this.#breaksOf(piece);
      let i = breaks.length - 2;
      while (i >= 0 && breaks[i] > position) i -= 2;
      if (i < 0) continue;
      if (breaks[i] === position) breaks.splice(i, 2);
      return;
    }
  }

  flush(): void {
    this.writer.flush();
    this.#release();
    this.#output.flush();
  }

  #breaksOf(piece: number): number[] {
    return piece === this.#pieces.length ? this.#breaks : this.#pieces[piece].breaks;
  }

  #receive(bytes: Uint8Array): void {
    if (this.#doubts === 0 && this.#pieces.length === 0 && this.#breaks.length === 0) {
      this.#output.flush();
      this.write(bytes);
      return;
    }
    this.#pieces.push({ start: this.writer.position - bytes.length, bytes: copyBytes(bytes), breaks: this.#breaks });
    this.#breaks = [];
    this.#release();
  }

  #release(): void {
    const { position } = this.writer;
    const settled = this.#doubts === 0 ? position + 1 : Math.max(this.#doubtfulFrom, position - WINDOW);
    const pieces = this.#pieces;
    while (pieces.length > 0 && pieces[0].start + pieces[0].bytes.length < settled)
      this.#merge(pieces.shift() as Piece);
  }

  #merge({ start, bytes, breaks }: Piece): void {
    const chunk = this.#output.reserve(bytes.length + (breaks.length / 2) * (1 + this.step * DEEPEST));
    let at = this.#output.length;
    let from = 0;
    for (let i = 0; i < breaks.length; i += 2) {
      for (const end = breaks[i] - start; from < end; from++) chunk[at++] = bytes[from];
      chunk[at++] = 0x0a;
      for (let spaces = this.step * breaks[i + 1]; spaces > 0; spaces--) chunk[at++] = 0x20;
    }
    chunk.set(bytes.subarray(from), at);
    this.#output.length = at + bytes.length - from;
  }
}
