import { checkLength } from '../xdm/sequence.ts';

/** Reading the clock costs as much as a short step, so it is read only once in this many steps. */
const STEPS_PER_LOOK = 64;
/** Asking the host costs a system call, and the heap cannot grow by much in this time. */
const MILLISECONDS_PER_CHECK = 10;

/**
 * Has the host check the memory now and then. V8 ends the process when its heap is full, so a run must notice before:
 * generated code calls `step` wherever it repeats something whose results may be kept.
 */
export class MemoryWatch {
  private steps = STEPS_PER_LOOK;
  private checkedAt = Date.now();

  constructor(private readonly check: (() => void) | undefined) {}

  step(): void {
    if (--this.steps === 0) this.look();
  }

  /** A step that has added an item to a sequence, which now has this length. */
  grown(length: number): void {
    checkLength(length);
    this.step();
  }

  private look(): void {
    this.steps = STEPS_PER_LOOK;
    const now = Date.now();
    if (Math.abs(now - this.checkedAt) < MILLISECONDS_PER_CHECK) return;
    this.checkedAt = now;
    this.check?.();
  }
}
