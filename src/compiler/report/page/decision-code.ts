import { GeneratedProgram } from '../../codegen/program.ts';
import { generateUnit } from '../../codegen/unit.ts';
import type { Unit } from '../../ir/expr.ts';
import type { WrittenDecision } from '../../ir/written-decision.ts';
import type { CodeRange } from './data.ts';

/** A mark's line. Text from a stylesheet is always inside a string literal on one line, so it cannot look like one. */
const MARK = /^ *\/\/ (start|end) (\d+)$/;

/** Generates what a run with no counters would, and marks where each decision's code starts and ends. */
class MarkedProgram extends GeneratedProgram {
  readonly marked: WrittenDecision[] = [];

  override get counts(): boolean {
    return false;
  }

  override get profiles(): boolean {
    return false;
  }

  marksFor(decision: WrittenDecision): [start: string, end: string] {
    const index = this.marked.push(decision) - 1;
    return [`// start ${index}`, `// end ${index}`];
  }
}

/** Finds the JavaScript of each decision, by generating its unit once more. */
export class DecisionCode {
  readonly scripts: string[] = [];
  readonly #ranges = new Map<WrittenDecision, CodeRange>();
  readonly #generated = new Set<Unit>();
  readonly #program: MarkedProgram;

  constructor({ manifest, compilation, optimizer }: GeneratedProgram) {
    this.#program = new MarkedProgram(manifest, compilation, optimizer);
  }

  of(written: WrittenDecision, unit: Unit): CodeRange | undefined {
    const program = this.#program;
    if (!this.#generated.has(unit)) this.#cutOut(generateUnit(unit, program.optimizer.decided(unit), program));
    this.#generated.add(unit);
    return this.#ranges.get(written);
  }

  /** Keeps the lines that are inside a decision, with a tab for each level of indentation. */
  #cutOut(source: string): void {
    const lines: string[] = [];
    const starts: number[] = [];
    for (const line of source.split('\n')) {
      const [, edge, index] = MARK.exec(line) ?? [];
      if (edge === 'start') starts.push(lines.length);
      else if (edge === 'end') {
        const range = { script: this.scripts.length, from: starts.pop() as number, to: lines.length };
        this.#ranges.set(this.#program.marked[Number(index)], range);
      } else if (starts.length > 0) lines.push(line.replace(/^ +/, (spaces) => '\t'.repeat(spaces.length / 2)));
    }
    this.scripts.push(lines.join('\n'));
  }
}
