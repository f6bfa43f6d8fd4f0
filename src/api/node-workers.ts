import { Pool } from '../driver/threads/pool.ts';
import { Thread } from '../driver/threads/thread.ts';
import type { Workers } from './platform.ts';
import { resultStream } from './result-stream.ts';

const pool = new Pool();

export const NODE_WORKERS: Workers = {
  runBlocking: Thread.runBlocking,
  run: (order, services, signal) => pool.withThread((thread) => thread.run(order, services), signal),
  stream: resultStream,
};
