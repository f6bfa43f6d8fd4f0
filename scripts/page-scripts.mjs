import { build } from 'rolldown';

const SUFFIX = '?script';

/** A module, bundled for a `script` element. */
export async function bundleScript(input) {
  const { output } = await build({
    input,
    platform: 'browser',
    write: false,
    output: { format: 'iife', strict: true, minify: true },
  });
  const [{ code }] = output;
  if (/<\/?script/i.test(code)) throw new Error(`${input} has a script tag in it, which would break the page`);
  return code;
}

/** A bundler plugin by which `import text from './main.ts?script'` gives the text of that script. */
export const pageScripts = {
  name: 'page-scripts',
  resolveId: {
    filter: { id: /\?script$/ },
    async handler(request, importer) {
      const { id } = await this.resolve(request.slice(0, -SUFFIX.length), importer);
      return id + SUFFIX;
    },
  },
  load: {
    filter: { id: /\?script$/ },
    async handler(id) {
      return { code: await bundleScript(id.slice(0, -SUFFIX.length)), moduleType: 'text' };
    },
  },
};
