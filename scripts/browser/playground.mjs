// Writes the playground as one file, with the library and the samples in it, so that it works with no server.
import { readFileSync, writeFileSync } from 'node:fs';
import { bundleScript } from '../page-scripts.mjs';

const FOLDER = 'src/browser/playground';
/** The samples that need no files but their input and their stylesheet. */
const EXAMPLES = {
  catalogue: 'A catalogue as HTML',
  orders: 'Orders as CSV',
  'test-report': 'A test report as Markdown',
  grouping: 'Grouping, in XSLT 3.0',
  splitting: 'Several results, in XSLT 3.0',
};

const read = (path) => readFileSync(path, 'utf8');

/** `library` is a classic script that declares `xsltRun`. */
export async function buildPlayground(library) {
  const examples = Object.entries(EXAMPLES).map(([name, title]) => ({
    title,
    input: read(`samples/${name}/input.xml`),
    stylesheet: read(`samples/${name}/style.xsl`),
  }));
  const worker = `${library}\n${await bundleScript(`${FOLDER}/worker.ts`)}`;
  const parts = {
    styles: read('src/compiler/report/page/styles/base.css') + read(`${FOLDER}/page.css`),
    embedded: JSON.stringify({ examples, worker }).replace(/<(?=[!/]|script)/gi, '\\u003c'),
    script: await bundleScript(`${FOLDER}/main.ts`),
  };
  const page = read(`${FOLDER}/page.html`).replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
  writeFileSync('dist/browser/playground.html', page);
}
