import { defineConfig } from 'vitest/config';

/** The source loads rarely used modules with `require`, which only a bundler can do for TypeScript. */
const requireAsImport = {
  name: 'require-as-import',
  transform(code, id) {
    if (!id.includes('/src/')) return undefined;
    const imports = [];
    const body = code.replace(/require\((["']\.[^"']*\.ts["'])\)/g, (_, path) => {
      imports.push(`import * as required${imports.length} from ${path};`);
      return `required${imports.length - 1}`;
    });
    return imports.length > 0 ? { code: body + imports.join(''), map: null } : undefined;
  },
};

export default defineConfig({
  plugins: [requireAsImport],
  // Many tests start the command, and a busy machine must not fail them.
  test: { include: ['test/**/*.test.ts'], testTimeout: 60_000 },
});
