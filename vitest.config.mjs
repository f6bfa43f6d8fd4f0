import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { builtModule } from './test/build-source.mjs';

/** Tests get the source as the product's bundler builds it, with the same parts loaded on first use. */
const builtSource = {
  name: 'built-source',
  enforce: 'pre',
  resolveId: (request, importer) =>
    importer && request.startsWith('.') ? builtModule(resolve(importer, '..', request)) : undefined,
};

export default defineConfig({
  plugins: [builtSource],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/build-source.mjs',
    server: { deps: { external: [/\.scratch\//] } },
    // Many tests start the command, and a busy machine must not fail them.
    testTimeout: 60_000,
  },
});
