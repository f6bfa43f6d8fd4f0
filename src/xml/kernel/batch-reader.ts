import type { BatchTaker } from '../batch.ts';
import type { XmlHandler } from '../events.ts';
import type { Input } from '../input.ts';
import { DEEPEST_ELEMENT } from '../limits.ts';
import type { NamespaceScope } from '../namespaces.ts';
import { BatchEvents } from './batch-events.ts';
import { Dictionary, type Vocabulary } from './dictionary.ts';
import { compileKernel, Kernel } from './kernel.ts';
import { Flag, Frame, INPUT, MOST_DEPTH, MOST_INPUT, Report } from './layout.ts';

/** A scan that consumes fewer bytes than this takes longer than the parser would. */
const WORTHWHILE = 64;
/**
 * After this many short scans in a row, the kernel is skipped for a number of events that doubles with each further
 * short scan, up to `LONGEST_REST`.
 */
const PATIENCE = 12;
const LONGEST_REST = 256;
const MOST_IDLE = 4;

/** Makes kernels, and keeps a few for the next documents. */
export class KernelPool {
  readonly #module: object;
  readonly #idle: Kernel[] = [];

  constructor(binary: Uint8Array) {
    this.#module = compileKernel(binary);
  }

  reader(input: Input, handler: XmlHandler, vocabulary: Vocabulary): BatchReader {
    const kernel = this.#idle.pop() ?? new Kernel(this.#module);
    return new BatchReader(kernel, input, handler, vocabulary, () => {
      if (this.#idle.length < MOST_IDLE) this.#idle.push(kernel);
    });
  }
}

/**
 * Reads the ordinary parts of a document entity with the kernel. It reads only whole children of the open element, so
 * the parser's state stays as it is. It reports no errors: it stops, and the parser finds them.
 */
export class BatchReader {
  readonly #taker: BatchTaker;
  readonly #events: BatchEvents | undefined;
  readonly #dictionary: Dictionary;
  /** The offset up to which the kernel has a copy of the input. */
  #copiedTo = 0;
  /**
   * The offsets of the markup that the parser must read, the nearest last: the place where the last scan was stuck, and
   * the start tags of the elements that were open there. The next scans stop at these, so no input is scanned more than
   * twice.
   */
  readonly #obstacles: number[] = [];
  #disappointments = 0;
  #rest = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly input: Input,
    handler: XmlHandler,
    vocabulary: Vocabulary,
    private readonly release: () => void,
  ) {
    this.#events = handler.batches ? undefined : new BatchEvents(handler, vocabulary.names);
    this.#taker = handler.batches ?? (this.#events as BatchEvents);
    this.#dictionary = new Dictionary(kernel, vocabulary, this.#taker);
    kernel.host = this.#dictionary;
    input.speedUpWith(kernel);
  }

  /** Reports the next event of a batch that has been read, if there is one. */
  resume(): boolean {
    return this.#events?.next() ?? false;
  }

  /**
   * Reads a batch inside an element, or returns false if the parser must read what comes next. `dropsIgnorable`
   * drops whitespace where the DTD allows only elements, and `isIgnorable` says whether this element is such a place.
   */
  read(depth: number, scope: NamespaceScope, dropsIgnorable: boolean, isIgnorable: boolean): boolean {
    if (this.#rest-- > 0 || depth + MOST_DEPTH >= DEEPEST_ELEMENT) return false;
    const { input, kernel } = this;
    const taker = this.#taker;
    const obstacles = this.#obstacles;
    const offset = input.discarded + input.position;
    if (this.#copiedTo - offset < MOST_INPUT / 8) this.#copyMore(offset);
    while (obstacles.length > 0 && obstacles[obstacles.length - 1] < offset) obstacles.pop();
    const limit = obstacles.at(-1);
    if (limit === offset) return false;

    const strippable = taker.strippable();
    const flags = (strippable && taker.strips?.(strippable) ? Flag.Strips : 0) | (isIgnorable ? Flag.Ignores : 0);
    kernel.words[kernel.frame(0, Frame.Flags)] = flags;
    kernel.words[kernel.frame(0, Frame.Context)] = this.#dictionary.prepare(scope);
    const { shift } = kernel;
    const { parent, node, byte } = taker.place();
    const dropsSpace = (strippable ? Flag.Strips : 0) | (dropsIgnorable ? Flag.Ignores : 0);
    kernel.exports.scan(offset - shift, limit ? limit - shift : 0, parent, node, byte, dropsSpace);

    const length = kernel.reported(Report.End) + shift - offset;
    input.position += length;
    this.#noteObstacles(limit);
    this.#noteYield(length);
    if (kernel.size === 0) return false;
    taker.take(kernel);
    return true;
  }

  close(): void {
    this.input.speedUpWith(undefined);
    this.#dictionary.clear();
    this.kernel.host = undefined;
    this.release();
  }

  #copyMore(offset: number): void {
    const { input, kernel } = this;
    input.readAhead();
    const length = Math.min(input.end - input.position, MOST_INPUT);
    if (offset + length <= this.#copiedTo) return;
    kernel.bytes.set(input.bytes.subarray(input.position, input.position + length), INPUT);
    kernel.bytes[INPUT + length] = 0;
    kernel.shift = offset - INPUT;
    this.#copiedTo = offset + length;
    this.#obstacles.length = 0;
  }

  #noteObstacles(limit: number | undefined): void {
    const { kernel } = this;
    const stuck = kernel.reported(Report.Stuck) + kernel.shift;
    if (stuck !== limit) this.#obstacles.push(stuck);
    for (let depth = kernel.reported(Report.Depth); depth > 0; depth--) {
      this.#obstacles.push(kernel.words[kernel.frame(depth, Frame.TagStart)] + kernel.shift);
    }
  }

  #noteYield(length: number): void {
    this.#disappointments = length < WORTHWHILE ? this.#disappointments + 1 : 0;
    this.#rest = this.#disappointments > PATIENCE ? Math.min(2 ** (this.#disappointments - PATIENCE), LONGEST_REST) : 0;
  }
}
