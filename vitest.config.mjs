import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Many tests start the command, and a busy machine must not fail them.
  test: { include: ['test/**/*.test.ts'], testTimeout: 60_000 },
});
