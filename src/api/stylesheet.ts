import type { Readable } from 'node:stream';
import { Code } from '../diagnostics/codes.ts';
import { type Diagnostic, fail } from '../diagnostics/error.ts';
import { coded } from '../diagnostics/unexpected.ts';
import { CompiledStylesheet, type ProgramImage } from '../driver/compiled-stylesheet.ts';
import type { TransformRequest } from '../driver/requests.ts';
import type { Order } from '../driver/threads/protocol.ts';
import type { RemoteCompilation, RemoteTransformation } from '../driver/threads/remote-jobs.ts';
import { needsWorker } from '../driver/transcript.ts';
import { transform } from '../driver/transform.ts';
import type { Policy } from '../host/policy.ts';
import { FedInput, isIterable } from './fed-input.ts';
import { Listener } from './listener.ts';
import { ABORTABLE, COMPILE, checkOptions, TRANSFORM } from './option-checks.ts';
import type { Platform, Services, Workers } from './platform.ts';
import { type AnyInput, compileRequest, runRequest, transformRequest } from './requests.ts';
import type { Abortable, CompileOptions, DumpOptions, Result, Source, Stylesheet, TransformOptions } from './types.ts';

const ASYNC_COMPILE = { ...COMPILE, ...ABORTABLE };
const ASYNC_TRANSFORM = { ...TRANSFORM, ...ABORTABLE };

let stylesheetsSoFar = 0;

function workersOf(platform: Platform): Workers {
  return platform.workers?.() ?? fail(Code.Unsupported, 'there are no other threads here');
}

export function compileStylesheet(source: Source, options: CompileOptions, platform: Platform): Stylesheet {
  return coded(() => {
    const listener = new Listener(options, {});
    checkOptions(options, COMPILE).forEach(listener.warn);
    const request = compileRequest(source, options, platform);
    const client = listener.client(platform.files(request.policy), platform);
    const cache = request.usesCache ? platform.cache() : undefined;
    const compiled = CompiledStylesheet.compile(request, client, cache);
    compiled.save();
    return new LibraryStylesheet(compiled, listener.warnings, options, platform);
  });
}

export async function compileOnWorker(
  source: Source,
  options: CompileOptions & Abortable,
  platform: Platform,
): Promise<Stylesheet> {
  const listener = new Listener(options, {});
  checkOptions(options, ASYNC_COMPILE).forEach(listener.warn);
  const request = compileRequest(source, options, platform);
  const data: RemoteCompilation = { request, hasResolver: Boolean(options.resolve) };
  const image = await workersOf(platform).run({ task: 'compile', data }, listener.services(), options.signal);
  const client = listener.client(platform.files(request.policy), platform);
  const cache = request.usesCache ? platform.cache() : undefined;
  const compiled = coded(() => CompiledStylesheet.fromImage(image as ProgramImage, client, cache));
  return new LibraryStylesheet(compiled, listener.warnings, options, platform);
}

/**
 * A signal that is aborted as soon as any of the given ones is. `detach` removes the listeners from the given signals,
 * which may outlive the job.
 */
function eitherSignal(...signals: (AbortSignal | undefined)[]): { signal: AbortSignal; detach(): void } {
  const aborter = new AbortController();
  const forward = (): void => aborter.abort(signals.find((signal) => signal?.aborted)?.reason);
  for (const signal of signals) signal?.addEventListener('abort', forward);
  if (signals.some((signal) => signal?.aborted)) forward();
  const detach = (): void => {
    for (const signal of signals) signal?.removeEventListener('abort', forward);
  };
  return { signal: aborter.signal, detach };
}

/** A transformation that the user has asked for, checked and ready to run on any thread. */
interface Job {
  readonly request: TransformRequest;
  readonly policy: Policy;
  readonly listener: Listener;
  readonly fed: FedInput | undefined;
}

class LibraryStylesheet implements Stylesheet {
  readonly #id = stylesheetsSoFar++;
  readonly #compiled: CompiledStylesheet;
  readonly #options: CompileOptions;
  readonly #platform: Platform;

  constructor(
    compiled: CompiledStylesheet,
    readonly warnings: readonly Diagnostic[],
    options: CompileOptions,
    platform: Platform,
  ) {
    this.#compiled = compiled;
    this.#options = options;
    this.#platform = platform;
  }

  transform(input?: AnyInput, options: TransformOptions = {}): Result {
    return coded(() => {
      if (isIterable(input)) fail(Code.Usage, 'an input that arrives in chunks needs transformAsync or stream');
      const job = this.#job(input, options, TRANSFORM, true);
      const { request, policy, listener } = job;
      try {
        this.#compiled.forgetNames();
        transform(this.#compiled, request, listener.client(this.#platform.files(policy), this.#platform, true));
        this.#compiled.save();
      } catch (thrown) {
        if (!needsWorker(thrown) || !this.#platform.workers) throw thrown;
        this.#platform.workers().runBlocking(this.#order(job), this.#withImage(listener.repeatServices()));
      }
      return listener.result;
    });
  }

  async transformAsync(input?: AnyInput, options: TransformOptions & Abortable = {}): Promise<Result> {
    const job = coded(() => this.#job(input, options, ASYNC_TRANSFORM, true));
    await this.#runOnWorker(job, job.listener.services(), options.signal);
    return job.listener.result;
  }

  stream(input?: AnyInput, options: TransformOptions & Abortable = {}): Readable {
    const job = coded(() => this.#job(input, options, ASYNC_TRANSFORM, false));
    const { signal, onMessage, onWarning, onResult } = options;
    const services = job.listener.services();
    return workersOf(this.#platform).stream(
      (writePrincipal, stopped) => {
        const write: Services['write'] = (uri, bytes) =>
          uri === undefined ? writePrincipal(bytes) : services.write?.(uri, bytes);
        return this.#runOnWorker(job, { ...services, write }, stopped);
      },
      { signal, isHeard: Boolean(onMessage ?? onWarning ?? onResult), release: () => job.fed?.release() },
    );
  }

  dumpDecisions(options: DumpOptions = {}): string {
    const { dumpStylesheet }: typeof import('./dump-decisions.ts') = require('./dump-decisions.ts');
    return coded(() => dumpStylesheet(this.#compiled, this.#options, options, this.#platform));
  }

  #job(input: AnyInput, options: TransformOptions, table: typeof TRANSFORM, gathers: boolean): Job {
    const platform = this.#platform;
    const fed = isIterable(input) ? new FedInput(input) : undefined;
    const listener = new Listener(this.#options, options, gathers);
    checkOptions(options, table).forEach(listener.warn);
    const request = transformRequest(runRequest(input, options, this.#options.parameters, platform), options, platform);
    return { request, policy: { ...this.#compiled.request.policy, encoding: options.encoding }, listener, fed };
  }

  async #runOnWorker(job: Job, services: Services, stopped: AbortSignal | undefined): Promise<void> {
    const { fed, policy } = job;
    const { signal, detach } = eitherSignal(stopped, fed?.failure.signal);
    const openFed = async () => {
      const { size, encoding } = await (fed as FedInput).open();
      return { size, encoding: encoding ?? policy.encoding };
    };
    try {
      fed?.readAhead();
      await workersOf(this.#platform).run(
        this.#order(job),
        this.#withImage({ ...services, openFed, read: () => fed?.read() }),
        signal,
      );
    } finally {
      detach();
      fed?.release();
    }
  }

  #order({ request, policy }: Job): Order {
    const data: RemoteTransformation = { id: this.#id, request, policy, hasResolver: Boolean(this.#options.resolve) };
    return { task: 'transform', data };
  }

  #withImage(services: Services): Services {
    return { ...services, image: () => this.#compiled.image() };
  }
}
