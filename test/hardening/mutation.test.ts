import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('mutated inputs give results or coded errors', () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['scripts/mutate.mjs', '2000', '1'], {
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
  // Mutations that were all refused, or all accepted, would test little.
  expect(stdout.match(/^\w+: [1-9]\d* results, [1-9]\d* coded errors$/gm)).toHaveLength(7);
});
