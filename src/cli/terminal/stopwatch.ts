import { placeOf } from '../../diagnostics/span.ts';
import { fileNameOf } from '../../host/file-status.ts';
import type { Obstacle } from '../../runtime/streaming.ts';
import type { Terminal } from './terminal.ts';

/** Times the stages of a step, one after the other, for `--timing`. */
export class Stopwatch {
  readonly #laps: [stage: string, milliseconds: number][] = [];
  #input = 'the input';
  #streams = false;
  #way: string | undefined;
  #last = process.uptime();

  lap(stage: string): void {
    const now = process.uptime();
    this.#laps.push([stage, (now - this.#last) * 1000]);
    this.#last = now;
  }

  noteStreaming(streams: boolean, obstacle: Obstacle | undefined): void {
    const place = obstacle?.span && placeOf(obstacle.span);
    const where = place ? `${fileNameOf(place.uri)}:${place.line}:${place.column}: ` : '';
    this.#streams = streams;
    this.#way = streams ? 'streamed' : `not streamed: ${obstacle ? where + obstacle.reason : 'a tree was built'}`;
  }

  /**
   * Records the time for reading the input, unless the input is streamed: then reading is part of the transformation.
   */
  endReading(input: string): void {
    this.#input = input;
    if (!this.#streams) this.lap(`read ${input}`);
  }

  endRun(): void {
    this.lap(this.#streams ? `read ${this.#input}, transform and write` : 'transform and write');
  }

  report(terminal: Terminal): void {
    if (this.#laps.length === 0) return;
    const lines = this.#laps.map(([stage, time]) => `${time.toFixed(1).padStart(9)} ms  ${stage}\n`);
    terminal.message(lines.join('') + (this.#way ? `${' '.repeat(14)}${this.#way}` : ''));
  }
}
