import { Readable } from 'node:stream';
import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import { asXsltError, outOfMemory } from '../../diagnostics/unexpected.ts';
import { currentTime } from '../../driver/clock.ts';
import { startDeepWorker } from '../../driver/threads/deep-worker.ts';
import { Listener } from '../collector.ts';
import { callExtension, type Receiver } from '../engine.ts';
import { type Located, locate } from '../sources.ts';
import type { CompileOptions, Content, Source, TransformOptions } from '../types.ts';
import { type Answer, type Channel, DIED, Flag, fromFailure, type Request, type Task, toFailure } from './protocol.ts';

export function describeTask(
  stylesheet: Located,
  { functions = {}, resolve: _resolve, packages = [], ...settings }: CompileOptions,
  input: Task['input'],
  { onMessage: _message, onWarning: _warning, onResult: _result, ...options }: TransformOptions,
): Task {
  const cloneable = (source: Source): Source => {
    const { uri, content } = locate(source, 'stylesheet');
    return content === undefined ? { file: uri } : { uri, content };
  };
  const compileOptions = { ...settings, packages: packages.map(cloneable) };
  return {
    stylesheet,
    compileOptions,
    functions: Object.keys(functions),
    input,
    options: { ...options, now: currentTime() },
  };
}

/** The caller's end of a transformation that runs on a worker. */
class Connection {
  readonly flags = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  readonly port: MessagePort;
  readonly worker: Worker;

  constructor(
    task: Task,
    guarded: boolean,
    private readonly options: CompileOptions,
    private readonly receiver: Receiver,
  ) {
    const { port1, port2 } = new MessageChannel();
    const channel: Channel = { task, port: port2, flags: this.flags, guarded };
    this.port = port1;
    this.worker = startDeepWorker(channel, [port2]);
  }

  answer(answer: Answer): void {
    this.port.postMessage(answer);
    Atomics.store(this.flags, Flag.Answered, 1);
    Atomics.notify(this.flags, Flag.Answered);
  }

  /** Serves the requests that never have to wait. */
  serve(request: Request): void {
    const { receiver, options } = this;
    let value: unknown;
    try {
      if (request[0] === 'call')
        value = callExtension(request[1], () => options.functions?.[request[1]](...request[2]));
      else if (request[0] === 'resolve') value = options.resolve?.(request[1]);
      else if (request[0] === 'write') receiver.write(request[1], request[2]);
      else if (request[0] === 'close') receiver.close(request[1], request[2]);
      else if (request[0] === 'message') receiver.message(request[1]);
      else if (request[0] === 'warn') receiver.warn(request[1]);
      this.answer({ value });
    } catch (thrown) {
      this.answer({ failure: toFailure(asXsltError(thrown)) });
    }
  }

  close(): void {
    this.port.close();
    void this.worker.terminate();
  }
}

export function runBlocking(task: Task, options: CompileOptions, receiver: Receiver): void {
  const connection = new Connection(task, true, options, receiver);
  try {
    for (;;) {
      Atomics.wait(connection.flags, Flag.Asked, 0);
      if (Atomics.exchange(connection.flags, Flag.Asked, 0) === DIED) throw outOfMemory();
      const request: Request = receiveMessageOnPort(connection.port)?.message;
      if (request[0] !== 'end') connection.serve(request);
      else if (request[1]) throw fromFailure(request[1]);
      else return;
    }
  } finally {
    connection.close();
  }
}

export function runStreaming(
  task: Task,
  options: CompileOptions,
  listeners: TransformOptions,
  input: AsyncIterable<Content> | undefined,
): Readable {
  const chunks = input?.[Symbol.asyncIterator]();
  const connection = new Connection(task, false, options, new Listener(listeners));
  const { port, worker } = connection;
  let isPaused = false;
  /** A result that nobody reads does not keep the process alive. */
  const pause = (paused: boolean): void => {
    isPaused = paused;
    for (const handle of [port, worker]) handle[paused ? 'unref' : 'ref']();
    if (!paused) connection.answer({});
  };
  const result = new Readable({
    read() {
      if (isPaused) pause(false);
    },
    destroy(error, callback) {
      connection.close();
      chunks?.return?.().catch(() => {});
      callback(error);
    },
  });
  const read = async (): Promise<void> => {
    const chunk: Content | undefined = (await chunks?.next())?.value;
    connection.answer({ value: typeof chunk === 'string' ? Buffer.from(chunk) : chunk });
  };
  port.on('message', (request: Request) => {
    if (request[0] === 'read') read().catch((error) => result.destroy(error));
    else if (request[0] === 'end' && request[1]) result.destroy(fromFailure(request[1]));
    else if (request[0] === 'end') result.push(null);
    else if (request[0] === 'write' && request[1] === undefined) pause(!result.push(request[2]));
    else connection.serve(request);
  });
  worker.on('error', (error) => result.destroy(asXsltError(error)));
  return result;
}
