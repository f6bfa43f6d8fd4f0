import type { Readable } from 'node:stream';
import type { Diagnostic } from '../diagnostics/error.ts';
import { asXsltError, isStackOverflow } from '../diagnostics/unexpected.ts';
import { currentTime } from '../driver/clock.ts';
import { Collector } from './collector.ts';
import { Engine } from './engine.ts';
import { type Located, locate } from './sources.ts';
import { describeTask, runBlocking, runStreaming } from './threads/client.ts';
import type { CompileOptions, Content, Result, Source, Stylesheet, TransformOptions } from './types.ts';

function isStream(input: Source | AsyncIterable<Content> | undefined): input is AsyncIterable<Content> {
  return Symbol.asyncIterator in Object(input);
}

export class CompiledStylesheet implements Stylesheet {
  readonly warnings: Diagnostic[] = [];
  readonly #source: Located;
  readonly #options: CompileOptions;
  readonly #engine: Engine;

  constructor(source: Source, options: CompileOptions) {
    this.#source = locate(source, 'stylesheet');
    this.#options = options;
    try {
      this.#engine = new Engine(this.#source, options, currentTime(), (warning) => this.warnings.push(warning));
    } catch (thrown) {
      throw asXsltError(thrown);
    }
  }

  /** The caller's stack is shallow, so a run that fills it is repeated on a thread with a deep one. */
  transform(source?: Source, options: TransformOptions = {}): Result {
    const input = source === undefined ? undefined : locate(source, 'input');
    const task = describeTask(this.#source, this.#options, input, options);
    const collector = new Collector(options);
    try {
      return collector.collect((receiver) => this.#engine.run(input, task.options, receiver));
    } catch (thrown) {
      if (!isStackOverflow(thrown)) throw asXsltError(thrown);
      return collector.collect((receiver) => runBlocking(task, this.#options, receiver));
    }
  }

  stream(source?: Source | AsyncIterable<Content>, options: TransformOptions = {}): Readable {
    const input = source === undefined ? undefined : isStream(source) ? 'stream' : locate(source, 'input');
    const task = describeTask(this.#source, this.#options, input, options);
    return runStreaming(task, this.#options, options, isStream(source) ? source : undefined);
  }
}
