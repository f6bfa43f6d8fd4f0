import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { asXsltError } from '../../diagnostics/unexpected.ts';
import { startDeepWorker } from '../../driver/threads/deep-worker.ts';
import type { ByteSource } from '../../xml/byte-source.ts';
import { Engine, type Receiver } from '../engine.ts';
import type { Value } from '../types.ts';
import {
  type Answer,
  asDiagnostic,
  type Channel,
  DIED,
  Flag,
  fromFailure,
  type Services,
  toFailure,
} from './protocol.ts';

const channel: Channel = workerData.data;
const { task, port, flags } = channel;

function wakeCaller(value: number): void {
  Atomics.store(flags, Flag.Asked, value);
  Atomics.notify(flags, Flag.Asked);
}

function tell<Name extends keyof Services>(name: Name, ...args: Parameters<Services[Name]>): void {
  Atomics.store(flags, Flag.Answered, 0);
  port.postMessage([name, ...args]);
  wakeCaller(1);
}

function ask<Name extends keyof Services>(name: Name, ...args: Parameters<Services[Name]>): ReturnType<Services[Name]> {
  tell(name, ...args);
  Atomics.wait(flags, Flag.Answered, 0);
  const { value, failure }: Answer = receiveMessageOnPort(port)?.message ?? {};
  if (failure) throw fromFailure(failure);
  return value as ReturnType<Services[Name]>;
}

function streamedInput(): ByteSource {
  let rest: Uint8Array | undefined = new Uint8Array();
  return {
    read(into, offset, length) {
      while (rest?.length === 0) rest = ask('read');
      if (!rest) return 0;
      const part = rest.subarray(0, length);
      into.set(part, offset);
      rest = rest.subarray(part.length);
      return part.length;
    },
  };
}

function transform(): void {
  const functions = task.functions.map((name) => [name, (...args: Value[]) => ask('call', name, args)]);
  const resolve = (uri: string) => ask('resolve', uri);
  const receiver: Receiver = {
    write: (uri, bytes) => ask('write', uri, bytes),
    close: (uri, encoding) => ask('close', uri, encoding),
    message: (text) => ask('message', text),
    warn: (diagnostic) => ask('warn', asDiagnostic(diagnostic)),
  };
  try {
    const options = { ...task.compileOptions, functions: Object.fromEntries(functions), resolve };
    const engine = new Engine(task.stylesheet, options, task.options.now, () => {});
    engine.run(task.input === 'stream' ? streamedInput() : task.input, task.options, receiver);
    tell('end', undefined);
  } catch (thrown) {
    tell('end', toFailure(asXsltError(thrown)));
  }
}

if (!channel.guarded) transform();
else startDeepWorker({ ...channel, guarded: false }, [port]).on('error', () => wakeCaller(DIED));
