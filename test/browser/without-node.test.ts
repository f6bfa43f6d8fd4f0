import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';

/** All that the bundle gets beyond the language itself. The arrays are this realm's, since the encoder gives those. */
const WEB_GLOBALS = { TextEncoder, TextDecoder, URL, Uint8Array, ArrayBuffer };

const script = readFileSync('dist/browser/index.mjs', 'utf8').replace(/^export const (\{.*\}) = .*$/m, '');
const { compile, validator } = runInNewContext(`${script}; xsltRun`, WEB_GLOBALS);

const bytesOf = (path) => new Uint8Array(readFileSync(`samples/${path}`));
const textOf = (path) => readFileSync(`samples/${path}`, 'utf8');
const source = (path) => path && { content: bytesOf(path), uri: `app:/${path}` };
const resolve = (uri) => bytesOf(uri.replace('app:/', ''));

test.each([
  ['catalogue', 'catalogue.html'],
  ['orders', 'orders.csv'],
  ['test-report', 'test-report.md'],
  ['configuration', 'configuration.xml', { host: 'db.example.org' }],
  ['grouping', 'sales.txt'],
])('with no Node, the sample %s gives %s', (name, expected, parameters = {}) => {
  const result = compile(source(`${name}/style.xsl`), { resolve }).transform(source(`${name}/input.xml`), {
    parameters,
  });
  expect(result.text).toBe(textOf(`${name}/expected/${expected}`));
});

test('with no Node, JSON goes to XML and back', () => {
  const { text } = compile(source('json/to-xml.xsl'), { resolve }).transform();
  expect(text).toBe(textOf('json/expected/people.xml'));
  expect(compile(source('json/to-json.xsl')).transform(text).text).toBe(textOf('json/expected/people.json'));
});

test('with no Node, a book is split', () => {
  const result = compile(source('splitting/style.xsl')).transform(source('splitting/input.xml'));
  expect(result.secondary.size).toBeGreaterThan(1);
  for (const [uri, { text }] of [['app:/index.xml', result], ...result.secondary]) {
    expect(text).toBe(textOf(uri.replace('app:', 'splitting/expected/book')));
  }
});

test('with no Node, an order is validated', () => {
  const rules = validator(['validation/order.xsd', 'validation/order.sch'].map(source), { resolve });
  const verdicts = ['order', 'faulty-order'].map((name) => rules.validate(source(`validation/${name}.xml`)).valid);
  expect(verdicts).toEqual([true, false]);
});
