import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { site } from '../browser/site.ts';
import { describeInBrowser } from '../browser.ts';
import { Folder, PROJECT } from '../cli/folder.ts';
import { compiled, textOf, using } from './module.ts';

const SAMPLES = join(PROJECT, 'samples');
const DOCBOOK = '/usr/share/xml/docbook/stylesheet/docbook-xsl/html/docbook.xsl';
const sample = (name) => readFileSync(join(SAMPLES, name), 'utf8');
const moduleOf = (name) => compiled(new Folder(), `'${join(SAMPLES, name)}'`);

test.each([
  ['catalogue/style.xsl', 'catalogue/input.xml', 'catalogue/expected/catalogue.html', {}],
  ['orders/style.xsl', 'orders/input.xml', 'orders/expected/orders.csv', {}],
  ['test-report/style.xsl', 'test-report/input.xml', 'test-report/expected/test-report.md', {}],
  ['grouping/style.xsl', 'grouping/input.xml', 'grouping/expected/sales.txt', {}],
  ['json/to-xml.xsl', null, 'json/expected/people.xml', {}],
  ['json/to-json.xsl', 'json/expected/people.xml', 'json/expected/people.json', {}],
  [
    'configuration/style.xsl',
    'configuration/input.xml',
    'configuration/expected/configuration.xml',
    { host: 'db.example.org' },
  ],
])("%s, compiled, gives the command's bytes", (stylesheet, input, expected, parameters) => {
  expect(textOf(moduleOf(stylesheet), input && sample(input), { parameters })).toBe(sample(expected));
});

test('secondary results come back by their URIs', () => {
  const results = (stylesheet, input) => {
    const { text, secondary } = stylesheet.transform(input, { baseOutputUri: 'book/index.xml' });
    return [['file:///book/index.xml', text], ...[...secondary].map(([uri, result]) => [uri, result.text])];
  };
  expect(using(moduleOf('splitting/style.xsl'), results, sample('splitting/input.xml')).sort()).toEqual(
    ['index', 'seeds', 'soil'].map((name) => [
      `file:///book/${name}.xml`,
      sample(`splitting/expected/book/${name}.xml`),
    ]),
  );
});

if (!existsSync(DOCBOOK)) console.warn('Skipped the compiled DocBook stylesheet: docbook-xsl is not installed.');

test.skipIf(!existsSync(DOCBOOK))(
  "DocBook's HTML stylesheet, with the languages that it loads, gives the command's bytes",
  () => {
    const input =
      '<book lang="de"><title>Ä</title><chapter><title>B</title><para>C <xref linkend="d"/></para><sect1 id="d"><title>D</title><para/></sect1></chapter></book>';
    const folder = new Folder({ 'book.xml': input });
    const module = compiled(folder, DOCBOOK);
    const bytes = (stylesheet, book) => Buffer.from(stylesheet.transform(book).bytes).toString('latin1');
    folder.run(`book.xml ${DOCBOOK} -o book.html`);
    expect(using(module, bytes, input)).toBe(readFileSync(folder.path('book.html'), 'latin1'));
    expect(folder.read('book.html')).toContain('Inhaltsverzeichnis');
  },
  180_000,
);

describeInBrowser('a compiled module in a browser', (open) => {
  test("it runs under the policy script-src 'self'", async () => {
    const server = await site({
      '/page.html': {
        body: '<!DOCTYPE html><script type="module" src="main.js"></script>',
        headers: { 'content-security-policy': "script-src 'self'" },
      },
      '/main.js': `import stylesheet from './style.js';
        document.body.innerHTML = stylesheet.transform(${JSON.stringify(sample('catalogue/input.xml'))}).text;
        try { eval('1'); } catch (error) { document.body.id = error.name; }`,
      '/style.js': moduleOf('catalogue/style.xsl'),
    });
    const page = await open();
    await page.goto(`${server.origin}/page.html`);
    expect([await page.locator('td').first().textContent(), page.problems]).toEqual(['Les Misérables', []]);
    expect(await page.locator('body').getAttribute('id'), 'the policy is in force').toBe('EvalError');
  }, 180_000);
});
