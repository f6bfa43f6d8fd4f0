import type { Resource } from '../xml/events.ts';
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

  /** The resource, with a lap that ends when it has been read. */
  lapAfter(stage: string, resource: Resource): Resource {
    const { source } = resource;
    let isOpen = true;
    const close = (): void => {
      if (isOpen) this.lap(stage);
      isOpen = false;
      source.close?.();
    };
    return { ...resource, source: { read: source.read.bind(source), size: source.size, close } };
  }

  report(terminal: Terminal): void {
    const lines = this.#laps.map(([stage, time]) => `${time.toFixed(1).padStart(9)} ms  ${stage}\n`);
    terminal.message(lines.join(''));
  }
}
