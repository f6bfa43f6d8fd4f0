import type { Finding } from '../ir/schema-finding.ts';
import { type Estimate, either, NOTHING } from './estimate.ts';

/** All that is passed to one place, such as a parameter or a mode, from anywhere in the stylesheet. */
interface Cell {
  estimate: Estimate;
  /** Whether anything reaches it from the usual start of a run, without the help of `orIfUnreached`. */
  isReached: boolean;
  readonly readers: Set<Task>;
}

/** Analyses one declaration. */
type Task = () => void;

/**
 * Carries estimates between declarations. A task runs again whenever a cell that it has read grows, until none does.
 * Only the findings of its last run count, since only then has it seen all that can come to it.
 */
export class Flow {
  readonly #cells = new Map<string, Cell>();
  readonly #waiting = new Set<Task>();
  readonly #findings = new Map<Task, Finding[]>();
  readonly #assumptions = [new Map<string, Estimate>(), new Map<string, Estimate>()];
  #isAssuming = false;
  #running: Task = () => {};

  get findings(): Finding[] {
    return [...this.#findings.values()].flat();
  }

  add(task: Task): void {
    this.#waiting.add(task);
  }

  settle(): void {
    this.#runWaiting();
    this.#isAssuming = true;
    for (const round of this.#assumptions) {
      for (const [name, assumed] of round) this.write(name, assumed);
      this.#runWaiting();
    }
  }

  report(finding: Finding): void {
    this.#findings.get(this.#running)?.push(finding);
  }

  read(name: string): Estimate {
    const cell = this.#cell(name);
    cell.readers.add(this.#running);
    return cell.estimate;
  }

  write(name: string, estimate: Estimate): void {
    const cell = this.#cell(name);
    const grown = either([cell.estimate, estimate]);
    if (grown.classes === cell.estimate.classes && grown.tested === cell.estimate.tested) return;
    cell.estimate = grown;
    cell.isReached ||= !this.#isAssuming && grown.classes?.size !== 0;
    for (const reader of cell.readers) this.#waiting.add(reader);
  }

  isReached(name: string): boolean {
    return this.#cell(name).isReached;
  }

  /**
   * What arrives at a declaration. One that nothing reaches may be where a run starts, or be meant for an importing
   * stylesheet, so in the end it is given the `assumed` estimate. Round 1 is assumed only if round 0 has brought
   * nothing.
   */
  orIfUnreached(name: string, arriving: Estimate, assumed: Estimate, round: 0 | 1): Estimate {
    const estimate = either([arriving, this.read(name)]);
    if (estimate.classes?.size === 0) this.#assumptions[round].set(name, assumed);
    else this.#assumptions[round].delete(name);
    return estimate;
  }

  #runWaiting(): void {
    for (const task of this.#waiting) {
      this.#waiting.delete(task);
      this.#findings.set(task, []);
      this.#running = task;
      task();
    }
  }

  #cell(name: string): Cell {
    const cell = this.#cells.get(name) ?? { estimate: NOTHING, isReached: false, readers: new Set() };
    this.#cells.set(name, cell);
    return cell;
  }
}
