import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import { XsltError } from '../../diagnostics/error.ts';
import { asXsltError, outOfMemory } from '../../diagnostics/unexpected.ts';
import { startDeepWorker } from './deep-worker.ts';
import { type Answer, type Channel, Flag, fromFailure, Life, type Message, type Order, toFailure } from './protocol.ts';

/** A worker that has not started after this long never will. */
const STARTING_MILLISECONDS = 30_000;

type Handlers = Readonly<Record<string, (...args: never[]) => unknown>>;

/** A task that is under way. */
interface Job {
  readonly services: Handlers;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
  /**
   * The last error that a service threw. It is kept here because its `cause` would be lost on the way to the worker.
   */
  failure?: XsltError;
}

/** A worker with a deep stack, as the thread that started it sees it. It runs one task at a time. */
export class Thread {
  /** Whether the task is waiting for a service's promise. */
  isWaiting = false;
  isAlive = true;
  readonly #flags = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
  readonly #port: MessagePort;
  readonly #worker: Worker;
  #job: Job | undefined;

  constructor(blocks = false) {
    const { port1, port2 } = new MessageChannel();
    const channel: Channel = { port: port2, flags: this.#flags, guarded: blocks };
    this.#port = port1;
    this.#worker = startDeepWorker(channel, [port2]);
    this.#worker.on('error', (error) => this.terminate(asXsltError(error)));
    if (!blocks) port1.on('message', (message: Message) => this.#receive(message));
  }

  /** Runs a task on a worker of its own, and blocks until it ends. The services must answer at once. */
  static runBlocking(order: Order, services: Handlers): unknown {
    const thread = new Thread(true);
    let outcome: { value?: unknown; error?: unknown } | undefined;
    try {
      thread.#start(order, {
        services,
        resolve: (value) => (outcome = { value }),
        reject: (error) => (outcome = { error }),
      });
      while (!outcome) thread.#receive(thread.#awaitMessage());
    } finally {
      thread.terminate();
    }
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }

  run(order: Order, services: Handlers): Promise<unknown> {
    return new Promise((resolve, reject) => this.#start(order, { services, resolve, reject }));
  }

  /** Stops the worker at once, whatever it is doing. A task that is under way fails with `reason`. */
  terminate(reason?: unknown): void {
    this.isAlive = false;
    this.#port.close();
    void this.#worker.terminate();
    this.#end()?.reject(reason);
  }

  #start(order: Order, job: Job): void {
    this.#holdProcess(false);
    this.#post(order);
    this.#job = job;
    this.#holdProcess(true);
  }

  #end(): Job | undefined {
    const job = this.#job;
    this.#job = undefined;
    this.isWaiting = false;
    this.#holdProcess(false);
    return job;
  }

  /** Only a worker that is at work keeps the process alive: not an idle one, nor one whose result nobody reads. */
  #holdProcess(holds: boolean): void {
    for (const handle of [this.#port, this.#worker]) handle[holds ? 'ref' : 'unref']();
  }

  #post(message: Order | Answer): void {
    try {
      this.#port.postMessage(message);
    } catch (thrown) {
      throw new XsltError('XPTY0004', `a JavaScript value is not an XPath value: ${(thrown as Error).message}`);
    }
  }

  #awaitMessage(): Message {
    for (;;) {
      Atomics.store(this.#flags, Flag.Sent, 0);
      const received = receiveMessageOnPort(this.#port);
      if (received) return received.message;
      if (Atomics.load(this.#flags, Flag.Life) === Life.Dead) throw outOfMemory();
      const isLate = Atomics.wait(this.#flags, Flag.Sent, 0, STARTING_MILLISECONDS) === 'timed-out';
      if (isLate && Atomics.load(this.#flags, Flag.Life) === Life.Starting) throw asXsltError('a worker did not start');
    }
  }

  #receive(message: Message): void {
    const job = this.#job;
    if (!job) return;
    if (!('end' in message)) {
      this.#serve(job, message.waits, () => job.services[message.service](...(message.args as never[])));
      return;
    }
    const { value, failure } = message.end;
    this.#end();
    if (!failure) job.resolve(value);
    else if (failure.message !== job.failure?.message) job.reject(fromFailure(failure));
    else job.reject(Object.assign(fromFailure(failure), { cause: job.failure.cause }));
  }

  #serve(job: Job, waits: boolean, service: () => unknown): void {
    const fail = (thrown: unknown): void => {
      job.failure = asXsltError(thrown);
      if (waits) this.#answer(job, { failure: toFailure(job.failure) });
      else this.terminate(job.failure);
    };
    try {
      const value = service();
      if (value instanceof Promise) {
        this.isWaiting = true;
        this.#holdProcess(false);
        value.then((settled) => this.#answer(job, { value: settled })).catch(fail);
      } else if (waits) {
        this.#answer(job, { value });
      }
    } catch (thrown) {
      fail(thrown);
    }
  }

  #answer(job: Job, answer: Answer): void {
    if (job !== this.#job) return;
    this.#post(answer);
    this.isWaiting = false;
    this.#holdProcess(true);
    Atomics.store(this.#flags, Flag.Answered, 1);
    Atomics.notify(this.#flags, Flag.Answered);
  }
}
