import type { Batch } from '../batch.ts';
import type { RawByteWork } from '../encoding/normalized-source.ts';
import * as at from './layout.ts';
import { Finding, Frame, Report } from './layout.ts';

/** The little of WebAssembly's interface that is used here. Its types come only with those of the DOM. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Memory: new (limits: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { readonly exports: Exports };
};

/** See kernel/index.ts. */
interface Exports {
  scan(start: number, limit: number, parent: number, nodeBase: number, textBase: number, dropsSpace: number): void;
  forgetNames(): void;
  check(length: number): number;
  normalizeLineEnds(length: number, afterReturn: boolean, to: number): number;
  countBytes(length: number, mask: number, value: number): number;
}

/** See kernel/host.ts. */
export interface KernelHost {
  describe(entry: number, start: number): boolean;
  scopeId(context: number): number;
}

const PAGES = Math.ceil(at.MEMORY_BYTES / 65536);

export function compileKernel(binary: Uint8Array): object {
  return new WebAssembly.Module(binary);
}

/**
 * An instance of the kernel with its memory, which one reader uses at a time. It also serves as the `Batch` of its last
 * scan.
 */
export class Kernel implements Batch, RawByteWork {
  host: KernelHost | undefined = undefined;
  readonly exports: Exports;
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly capacity = at.MOST_INPUT;
  /** Adding this to a position in the kernel's memory gives the offset in the source. */
  shift = 0;

  readonly tag: Int32Array;
  readonly parent: Int32Array;
  readonly after: Int32Array;
  readonly extra: Int32Array;
  readonly textStart: Uint32Array;
  readonly textLength: Int32Array;
  readonly text: Uint8Array;
  readonly typed: Int32Array;

  constructor(module: object) {
    const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
    const host: KernelHost = {
      describe: (entry, start) => (this.host as KernelHost).describe(entry, start),
      scopeId: (context) => (this.host as KernelHost).scopeId(context),
    };
    this.exports = new WebAssembly.Instance(module, { env: { memory }, host }).exports;
    const { buffer } = memory;
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.tag = new Int32Array(buffer, at.TAG);
    this.parent = new Int32Array(buffer, at.PARENT);
    this.after = new Int32Array(buffer, at.AFTER);
    this.extra = new Int32Array(buffer, at.EXTRA);
    this.textStart = new Uint32Array(buffer, at.START);
    this.textLength = new Int32Array(buffer, at.LENGTH);
    this.text = new Uint8Array(buffer, at.TEXT);
    this.typed = new Int32Array(buffer, at.TYPED);
  }

  get size(): number {
    return this.reported(Report.Nodes);
  }

  get textBytes(): number {
    return this.reported(Report.TextBytes);
  }

  get typedCount(): number {
    return this.reported(Report.Typed);
  }

  get hasPrefixes(): boolean {
    return this.reported(Report.HasPrefixes) !== 0;
  }

  offsetOf(index: number): number {
    return this.words[(at.POSITION >> 2) + index] + this.shift;
  }

  reported(field: Report): number {
    return this.words[(at.REPORT + field) >> 2];
  }

  /** The index in `words` of a field of the open element at a depth. */
  frame(depth: number, field: Frame): number {
    return (at.FRAMES + depth * Frame.Size + field) >> 2;
  }

  checkAndNormalize(chunk: Uint8Array, afterReturn: boolean): number | undefined {
    this.text.set(chunk);
    const found = this.exports.check(chunk.length);
    if (found & Finding.Fault) return undefined;
    if (!afterReturn && !(found & Finding.CarriageReturn)) return chunk.length;
    // No batch is in use while input is being read, so the TAG column can serve as scratch space.
    const length = this.exports.normalizeLineEnds(chunk.length, afterReturn, at.TAG);
    chunk.set(this.bytes.subarray(at.TAG, at.TAG + length));
    return length;
  }

  countBytes(bytes: Uint8Array, mask: number, value: number): number {
    this.text.set(bytes);
    return this.exports.countBytes(bytes.length, mask, value);
  }
}
