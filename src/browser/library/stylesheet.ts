import { compileStylesheet } from '../../api/stylesheet.ts';
import type * as Base from '../../api/types.ts';
import { asBrowserError } from '../shallow-stack.ts';
import { Awaiter } from './awaiting.ts';
import { gather, isChunks } from './chunks.ts';
import { plainOptions, plainSource, withDom } from './dom-arguments.ts';
import { BROWSER } from './platform.ts';
import type {
  Abortable,
  Chunks,
  CompileOptions,
  Input,
  Result,
  Source,
  Stylesheet,
  TransformOptions,
} from './types.ts';

function runOnce(compiled: Base.Stylesheet, ...args: Parameters<Base.Stylesheet['transform']>): Result {
  try {
    const result = compiled.transform(...args);
    result.secondary.forEach(withDom);
    return withDom(result) as Result;
  } catch (thrown) {
    throw asBrowserError(thrown);
  }
}

function inBrowser(compiled: Base.Stylesheet, awaiter: Awaiter): Stylesheet {
  async function transformAsync(
    input?: Input | Chunks,
    { signal, ...options }: TransformOptions & Abortable = {},
  ): Promise<Result> {
    const source = isChunks(input) ? await gather(input, signal) : plainSource(input, 'input');
    const plain = awaiter.intercepting(plainOptions<Base.TransformOptions>(options));
    return awaiter.run(() => runOnce(compiled, source, plain), signal);
  }
  return {
    warnings: compiled.warnings,
    transform: (input, options = {}) =>
      runOnce(compiled, plainSource(input, 'input'), plainOptions<Base.TransformOptions>(options)),
    transformAsync,
    stream: (input, options) =>
      new ReadableStream({
        async start(controller) {
          controller.enqueue((await transformAsync(input, options)).bytes);
          controller.close();
        },
      }),
    dumpDecisions: (options = {}) => compiled.dumpDecisions(plainOptions<Base.DumpOptions>(options)),
  };
}

/**
 * Returns the compilation as a job, which may be run more than once, and the `Awaiter` that its callbacks go through.
 */
export function compilation(source: Source, options: CompileOptions): { awaiter: Awaiter; job(): Stylesheet } {
  const awaiter = new Awaiter();
  const plain = plainSource(source, 'stylesheet');
  const settings = awaiter.intercepting(plainOptions<Base.CompileOptions>(options));
  return { awaiter, job: () => inBrowser(compileStylesheet(plain, settings, BROWSER), awaiter) };
}
