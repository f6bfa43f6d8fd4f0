import type { Terminal } from './terminal.ts';

/** Times the stages of a step, one after the other, for `--timing`. */
export class Stopwatch {
  readonly #laps: [stage: string, milliseconds: number][] = [];
  #last = process.uptime();

  lap(stage: string): void {
    const now = process.uptime();
    this.#laps.push([stage, (now - this.#last) * 1000]);
    this.#last = now;
  }

  report(terminal: Terminal): void {
    const lines = this.#laps.map(([stage, time]) => `${time.toFixed(1).padStart(9)} ms  ${stage}\n`);
    terminal.message(lines.join(''));
  }
}
