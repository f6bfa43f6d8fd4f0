import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { asXsltError } from '../../diagnostics/unexpected.ts';
import { startDeepWorker } from './deep-worker.ts';
import {
  type Answer,
  type Caller,
  type Channel,
  Flag,
  fromFailure,
  Life,
  type Message,
  type Order,
  toFailure,
} from './protocol.ts';

/** What a worker can be ordered to do. Each task knows the type of its data and of its caller's services. */
export type Task = (data: never, caller: never) => unknown;

function wake(flags: Int32Array): void {
  Atomics.store(flags, Flag.Sent, 1);
  Atomics.notify(flags, Flag.Sent);
}

function send({ port, flags }: Channel, message: Message): void {
  port.postMessage(message);
  wake(flags);
}

function callerOver(channel: Channel): Caller<Record<string, (...args: unknown[]) => unknown>> {
  const { port, flags } = channel;
  return {
    tell: (service, ...args) => send(channel, { service, args, waits: false }),
    ask(service, ...args) {
      Atomics.store(flags, Flag.Answered, 0);
      send(channel, { service, args, waits: true });
      // The notification for an earlier answer can come late and wake this thread too soon, so the flag is checked
      // again.
      while (Atomics.load(flags, Flag.Answered) === 0) Atomics.wait(flags, Flag.Answered, 0);
      const { value, failure }: Answer = receiveMessageOnPort(port)?.message ?? {};
      if (failure) throw fromFailure(failure);
      return value;
    },
  };
}

function guard(channel: Channel): void {
  const worker = startDeepWorker({ ...channel, guarded: false }, [channel.port]);
  worker.on('error', () => {
    Atomics.store(channel.flags, Flag.Life, Life.Dead);
    wake(channel.flags);
  });
}

/** A worker's main loop: it carries out one order after another. */
export function serveTasks(tasks: Readonly<Record<string, Task>>): void {
  const channel: Channel = workerData.data;
  Atomics.store(channel.flags, Flag.Life, Life.Running);
  if (channel.guarded) {
    guard(channel);
    return;
  }
  const caller = callerOver(channel);
  channel.port.on('message', ({ task, data }: Order) => {
    try {
      send(channel, { end: { value: tasks[task](data as never, caller as never) } });
    } catch (thrown) {
      send(channel, { end: { failure: toFailure(asXsltError(thrown)) } });
    }
  });
}
