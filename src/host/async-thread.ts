import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';

/** What a service returns for one request. The bytes are transferred, so nothing else may share their buffer. */
export interface Reply {
  readonly bytes: Uint8Array;
}

/** Frees the whole buffer behind some bytes, without waiting for the garbage collector. */
type Free = (bytes: Uint8Array) => void;

/**
 * Frees a buffer by transferring it to a closed port. The garbage collector would let some 32 MB of dead buffers pile
 * up on each thread.
 */
function freeing(Channel: typeof MessageChannel): Free {
  const { port1 } = new Channel();
  port1.close();
  return ({ buffer }) => port1.postMessage(null, [buffer as ArrayBuffer]);
}

/**
 * Makes the function that answers requests. It reaches its thread as source text, since the single executable has no
 * files to start a thread from. So it may use nothing from its module, and loads Node's modules with `load`.
 */
export type Service<Request, Answer extends Reply> = (
  load: NodeJS.Require,
  free: Free,
) => (request: Request) => Promise<Answer>;

/** The thread's side: answers one request after another, and counts the answers for the caller to wait on. */
function serve(load: NodeJS.Require, service: Service<unknown, Reply>, free: Free): void {
  const { port, answered }: { port: MessagePort; answered: Int32Array } = load('node:worker_threads').workerData;
  const answer = service(load, free);
  let queue: Promise<unknown> = Promise.resolve();
  port.on('message', (request) => {
    queue = queue
      .then(() => answer(request))
      .then((reply) => port.postMessage(reply, [reply.bytes.buffer as ArrayBuffer]))
      .catch((error) => port.postMessage({ failure: error.message || error.code }))
      .then(() => Atomics.add(answered, 0, 1))
      .then(() => Atomics.notify(answered, 0));
  });
}

/** Lets code that must block use those parts of Node that need an event loop, by running them on another thread. */
export class AsyncThread<Request, Answer extends Reply> {
  readonly free = freeing(MessageChannel);
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #answered = new Int32Array(new SharedArrayBuffer(4));
  #received = 0;

  constructor(service: Service<Request, Answer>) {
    const { port1, port2 } = new MessageChannel();
    const workerData = { port: port2, answered: this.#answered };
    const source = `(${serve})(require, ${service}, (${freeing})(MessageChannel))`;
    this.#port = port1;
    this.#worker = new Worker(source, { eval: true, execArgv: [], workerData, transferList: [port2] });
    this.#worker.unref();
  }

  send(request: Request): void {
    this.#port.postMessage(request);
  }

  /** Waits for the answer to the oldest request that has had none. */
  receive(patienceMs: number): Answer | { readonly failure: string } {
    // A late notification for an earlier answer can wake this thread too, so the count is checked again.
    while (Atomics.load(this.#answered, 0) === this.#received) {
      if (Atomics.wait(this.#answered, 0, this.#received, patienceMs) !== 'timed-out') continue;
      return { failure: `there is no answer after ${patienceMs / 1000} seconds` };
    }
    this.#received++;
    return receiveMessageOnPort(this.#port)?.message;
  }

  close(): void {
    this.#port.close();
    void this.#worker.terminate();
  }
}
