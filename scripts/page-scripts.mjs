import { build } from 'rolldown';

const SUFFIX = '?script';

/** A bundler plugin by which `import text from './main.ts?script'` gives that module, bundled for a `script` element. */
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
      const { output } = await build({
        input: id.slice(0, -SUFFIX.length),
        platform: 'browser',
        write: false,
        output: { format: 'iife', strict: true, minify: true },
      });
      const [{ code }] = output;
      if (/<\/?script/i.test(code)) this.error(`${id} has a script tag in it, which would break the page`);
      return { code, moduleType: 'text' };
    },
  },
};
