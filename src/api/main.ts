export * as library from '../index.ts';

/** The entry point of the library's worker threads. */
export function serve(): void {
  const { serveTasks }: typeof import('../driver/threads/serve.ts') = require('../driver/threads/serve.ts');
  const jobs: typeof import('../driver/threads/remote-jobs.ts') = require('../driver/threads/remote-jobs.ts');
  serveTasks({ compile: jobs.compileRemotely, transform: jobs.transformRemotely });
}
