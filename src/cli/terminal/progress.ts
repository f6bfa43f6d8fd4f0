import { observed } from '../../driver/observed-resource.ts';
import type { Resource } from '../../xml/events.ts';

enum Slot {
  NextInput,
  BytesRead,
  BytesExpected,
}

const BAR_WIDTH = 24;

/** Counters in shared memory, by which the threads of a command take inputs and report progress. */
export class Counters {
  readonly #slots: BigInt64Array;

  constructor(readonly memory = new SharedArrayBuffer(3 * BigInt64Array.BYTES_PER_ELEMENT)) {
    this.#slots = new BigInt64Array(memory);
  }

  takeInput(): number {
    return this.#add(Slot.NextInput, 1);
  }

  /** The resource, with its bytes counted as they are read. */
  metered(resource: Resource): Resource {
    this.#add(Slot.BytesExpected, resource.source.size ?? 0);
    return observed(resource, { read: (bytes) => void this.#add(Slot.BytesRead, bytes.length) });
  }

  /** A line that shows the inputs done or, for a single input, its bytes read. */
  progressLine(done: number, inputs: number): string {
    if (inputs > 1) return `${bar(done / inputs)} ${done}/${inputs} inputs`;
    const [read, expected] = [this.#add(Slot.BytesRead, 0), this.#add(Slot.BytesExpected, 0)];
    const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);
    if (read > expected || expected === 0) return `${megabytes(read)} MB read`;
    return `${bar(read / expected)} ${megabytes(read)}/${megabytes(expected)} MB read`;
  }

  #add(slot: Slot, amount: number): number {
    return Number(Atomics.add(this.#slots, slot, BigInt(amount)));
  }
}

function bar(fraction: number): string {
  const filled = Math.floor(fraction * BAR_WIDTH);
  return '█'.repeat(filled) + '░'.repeat(BAR_WIDTH - filled);
}
