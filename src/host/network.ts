import type { Resource } from '../xml/events.ts';
import { resourceOfBytes } from '../xml/resource.ts';
import { unreadable } from './file-source.ts';

const TIMEOUT_MS = 60_000;

type Reply =
  { readonly url: string; readonly type: string | null; readonly body: ArrayBuffer } | { readonly failure: string };

/** `fetch` needs an event loop, so it runs on a thread of its own while the caller waits. */
const FETCHER = `
const { uri, timeout, port, done } = require('node:worker_threads').workerData;
fetch(uri, { signal: AbortSignal.timeout(timeout) })
  .then(async (response) => {
    if (!response.ok) throw new Error('the server answers ' + response.status + ' ' + response.statusText);
    const body = await response.arrayBuffer();
    port.postMessage({ url: response.url, type: response.headers.get('content-type'), body }, [body]);
  })
  .catch((error) => port.postMessage({ failure: error.cause?.message || error.cause?.code || error.message }))
  .finally(() => {
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });`;

export function isRemote(uri: string): boolean {
  return /^(https?|ftp):/i.test(uri);
}

export function download(uri: string): Resource {
  const threads: typeof import('node:worker_threads') = require('node:worker_threads');
  const { port1, port2 } = new threads.MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { uri, timeout: TIMEOUT_MS, port: port2, done };
  const worker = new threads.Worker(FETCHER, { eval: true, execArgv: [], workerData, transferList: [port2] });
  worker.unref();
  Atomics.wait(done, 0, 0, TIMEOUT_MS * 2);
  const reply: Reply = threads.receiveMessageOnPort(port1)?.message ?? { failure: 'the server does not answer' };
  port1.close();
  void worker.terminate();
  if ('failure' in reply) throw unreadable(uri, reply.failure);
  const encoding = /;\s*charset="?([\w.:-]+)/i.exec(reply.type ?? '')?.[1];
  return { ...resourceOfBytes(reply.url, new Uint8Array(reply.body)), encoding };
}
