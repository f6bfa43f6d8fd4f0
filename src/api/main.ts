export * as library from '../index.ts';

/** What a worker of the library runs. */
export function serve(): void {
  require('./threads/worker.ts');
}
