import { symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { Folder, textStylesheet } from './folder.ts';

const DEEP =
  '<xsl:function name="f:d"><xsl:param name="n"/><xsl:sequence select="if ($n) then 1 + f:d($n - 1) else 0"/></xsl:function>';
const withMethod = (method, body) => textStylesheet(body).replace('method="text"', method ? `method="${method}"` : '');

describe('a repeat on a deep stack is invisible', () => {
  test('a write that fails does so at its instruction, with its reason', () => {
    const body =
      '<xsl:message>before</xsl:message><exsl:document href="blocked/a.txt">A</exsl:document><xsl:message>after</xsl:message>';
    const folder = new Folder({ 'a.xml': '<a/>', blocked: '', 'style.xsl': textStylesheet(body) });
    const { status, stderr } = folder.run('a.xml style.xsl -o out.txt');
    expect([status, stderr]).toEqual([11, expect.stringMatching(/^before\nstyle.xsl:.*XRIO0004.*blocked\/a.txt/)]);
    expect(stderr).not.toContain('after');
  });

  test.each([
    ['the input', '/dev/stdin', '.'],
    ['the input by its number', '/dev/fd/0', '.'],
    ['a document', 'a.xml', "doc('/dev/stdin')"],
    ['an entity', 'entity.xml --allow-read /', '.'],
  ])('redirected standard input is read once as %s', (_, words, select) => {
    const style = textStylesheet(`<xsl:value-of select="string(${select}), f:d(50000)"/>`, DEEP, '3.0');
    const entity = '<!DOCTYPE r [<!ENTITY e SYSTEM "/dev/stdin">]><r>&e;</r>';
    const folder = new Folder({ 'a.xml': '<a>hello</a>', 'entity.xml': entity, 'style.xsl': style });
    expect(folder.run(`${words} style.xsl < a.xml`).stdout).toBe('hello 50000');
  });
});

test('a closed pipe ends the run only once the secondary results are written', () => {
  const lines = (count) => `<xsl:for-each select="1 to ${count}">line&#10;</xsl:for-each>`;
  const folder = new Folder({
    'a.xml': '<a/>',
    'side.xsl': textStylesheet(
      `${lines(100_000)}<xsl:result-document href="side.txt">kept</xsl:result-document>`,
      '',
      '3.0',
    ),
    'endless.xsl': textStylesheet(lines(2_000_000_000), '', '3.0'),
  });
  const { status, stdout } = folder.shell(
    'set -o pipefail; xslt-run a.xml side.xsl | head -1 && xslt-run a.xml endless.xsl | head -1',
  );
  expect([status, stdout, folder.read('side.txt')]).toEqual([0, 'line\nline\n', 'kept']);
});

test.each([
  ['HTML by its outermost element', withMethod('', '<html/>'), '', 11],
  ['HTML by its method', withMethod('html', '<p/>'), '--out-ext xml', 11],
  ['text with no element', withMethod('', 'text'), '', 11],
  ['JSON', withMethod('xml', '<b/>'), '--to json --out-ext xml', 11],
  ['XML', withMethod('', '<b/>'), '', 0],
])('a result that is %s, under the name of its input', (_, style, words, status) => {
  const folder = new Folder({ 'pages/a.xml': '<a>source</a>', 'style.xsl': style });
  expect(folder.run(`pages/a.xml style.xsl --out-dir pages ${words}`).status).toBe(status);
  expect([folder.list('pages'), folder.read('pages/a.xml').includes('source')]).toEqual([['a.xml'], status !== 0]);
});

test('two names for one file collide', () => {
  const folder = new Folder({
    'a.xml': '<a/>',
    'b.xml': '<b/>',
    'out/a.xml': 'old',
    'style.xsl': withMethod('xml', '<c/>'),
  });
  symlinkSync('a.xml', folder.path('out/b.xml'));
  expect([folder.run('a.xml b.xml style.xsl --out-dir out').status, folder.read('out/a.xml')]).toEqual([3, 'old']);
});

test('a node parameter lies in the input as the stylesheet sees it', () => {
  const style = textStylesheet(
    `<xsl:value-of select="concat(count($p | a/b), ' ', count($p/../node()))"/>`,
    '<xsl:strip-space elements="*"/><xsl:param name="p"/>',
  );
  const folder = new Folder({ 'a.xml': '<a> <b/> <b/> </a>', 'style.xsl': style });
  const results = ['//b', `"document('a.xml')//b"`].map(
    (path) => folder.run(`a.xml style.xsl --param p ${path} --param q /`).stdout,
  );
  expect(results).toEqual(['2 2', '2 2']);
});

test('--watch passes over its own results in a listed folder, and sees a new file in a subfolder', async () => {
  const style = textStylesheet(
    '<xsl:value-of select="count(uri-collection(\'.?select=*.xml;recurse=yes\'))"/>',
    '',
    '3.0',
  );
  const folder = new Folder({ 'a.xml': '<a/>', 'sub/b.xml': '<b/>', 'style.xsl': style });
  const watching = folder.start('a.xml', 'style.xsl', '-o', 'index.txt', '--depfile', 'index.d', '--watch');
  const runs = () => watching.stderr.match(/watching/g)?.length ?? 0;
  await vi.waitFor(() => expect(runs()).toBe(1), { timeout: 30_000 });
  await sleep(700);
  expect([runs(), folder.read('index.txt')]).toEqual([1, '2']);
  folder.write({ 'sub/c.xml': '<c/>' });
  await vi.waitFor(() => expect(folder.read('index.txt')).toBe('3'), { timeout: 30_000 });
});
