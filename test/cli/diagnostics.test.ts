import { expect, test } from 'vitest';
import { renderDiagnostic, renderMessage } from '../../src/diagnostics/render.ts';
import { Folder, textStylesheet } from './folder.ts';

const place = { uri: 'a,b.xsl', line: 14, column: 8, length: 3, excerpt: '\t<x y="bad"/>' };
const frame = { name: 'template t', place };
const ERROR = { severity: 'error', code: 'X1', message: '50% is\nbad', place, notes: ['a cure'], frames: [frame] };
const render = (diagnostic, form) => renderDiagnostic(diagnostic, { form, fileName: String, paint: (_, text) => text });

test.each([
  ['plain', 'a,b.xsl:14:8: error X1: 50% is bad\n   a cure\n   in template t at a,b.xsl:14:8\n'],
  [
    'pretty',
    'a,b.xsl:14:8: error X1: 50% is bad\n   14 │ \t<x y="bad"/>\n      │ \t      ^^^\n   a cure\n   in template t at a,b.xsl:14:8\n',
  ],
  [
    'github',
    '::error file=a%2Cb.xsl,line=14,col=8,title=X1::50%25 is%0Abad%0Aa cure%0Ain template t at a,b.xsl:14:8\n',
  ],
])('the %s form', (form, text) => {
  expect(render(ERROR, form)).toBe(text);
});

test('a long line is cut around the caret', () => {
  const excerpt = `${'x'.repeat(5000)}bad${'x'.repeat(5000)}`;
  const [, text, carets] = render({ ...ERROR, place: { ...place, column: 5001, excerpt } }, 'pretty').split('\n');
  expect(text.length).toBeLessThan(140);
  expect(carets.indexOf('^^^')).toBe(text.indexOf('bad'));
});

test("a user's text steers neither the terminal nor the CI runner", () => {
  expect(render({ ...ERROR, message: '\x1b[2J' }, 'pretty')).not.toContain('\x1b');
  expect(renderMessage('a\n::error::b', 'github')).toBe('a\n: :error::b\n');
});

const FILES = {
  'a.xml': '<a/>',
  'feed.xml': '<feed xmlns="urn:feed"><entry>x</entry></feed>',
  'chain.xsl': textStylesheet(
    '<xsl:message>hello</xsl:message><xsl:call-template name="inner"/>.',
    '<xsl:template name="inner"><xsl:value-of select="xs:integer(name(*))"/></xsl:template>',
    '3.0',
  ),
  'two.xsl': textStylesheet(
    '<xsl:value-of select="$one"/>',
    '<xsl:template name="t"><xsl:value-of select="$two"/></xsl:template>',
  ),
  'warns.xsl': textStylesheet('<xsl:copy-of select="document(\'none.xml\')"/>done'),
  'dead.xsl': textStylesheet(
    '<xsl:choose><xsl:when test="a = \'x\'">1</xsl:when><xsl:when test="a = \'x\'">2</xsl:when></xsl:choose>',
  ),
  'bare.xsl': textStylesheet('<xsl:value-of select="feed/entry"/>'),
  'aware.xsl': textStylesheet('<xsl:value-of select="n:feed/n:entry | feed" xmlns:n="urn:feed"/>'),
};

test('a run-time error shows its chain of templates, and JSON lines hold the same', () => {
  const folder = new Folder(FILES);
  expect(folder.run('a.xml chain.xsl').stderr).toMatch(
    /^hello\nchain.xsl:3:\d+: error FORG0001: .*\n(.*\n)* {3}in .*inner.*\n {3}in .*\/.*\n$/,
  );
  const lines = folder.run('a.xml chain.xsl --diagnostics json').stderr.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { severity: 'message', message: 'hello' },
    { severity: 'error', code: 'FORG0001', file: 'chain.xsl', line: 3, stack: [{ line: 3 }, { line: 4 }] },
  ]);
});

test('colour comes only when asked for off a terminal', () => {
  const folder = new Folder(FILES);
  expect(folder.run('a.xml two.xsl --diagnostics pretty').stderr).not.toContain('\x1b');
  expect(folder.run('a.xml two.xsl --color').stderr).toContain('\x1b[31m');
});

test('--check reports every static error, and the warnings that a run does not look for', () => {
  const folder = new Folder(FILES);
  expect(folder.run('--check two.xsl').stderr.match(/error XPST0008/g)).toHaveLength(2);
  expect(folder.run('--check dead.xsl')).toMatchObject({ status: 0, stderr: expect.stringContaining('warning') });
  expect(folder.run('--check --strict dead.xsl').status).toBe(5);
  expect(folder.run('a.xml dead.xsl')).toMatchObject({ status: 0, stderr: '' });
});

test('a warning is hidden by --quiet, and under --strict keeps the result from being written', () => {
  const folder = new Folder(FILES);
  expect(folder.run('a.xml warns.xsl')).toEqual({
    status: 0,
    stdout: 'done',
    stderr: expect.stringContaining('none.xml'),
  });
  expect(folder.run('a.xml warns.xsl -q')).toEqual({ status: 0, stdout: 'done', stderr: '' });
  expect(folder.run('a.xml warns.xsl --strict -o out.txt').status).toBe(10);
  expect(folder.list()).not.toContain('out.txt');
});

test('names that miss a default namespace are pointed out', () => {
  const folder = new Folder(FILES);
  expect(folder.run('feed.xml bare.xsl').stderr).toMatch(/default namespace is urn:feed\n.*xmlns:n="urn:feed"/);
  expect(folder.run('bare.xsl < feed.xml').stderr).toContain('urn:feed');
  expect(folder.run('feed.xml aware.xsl').stderr).toBe('');
  expect(folder.run('a.xml bare.xsl').stderr).toBe('');
});

test('the dump goes to standard output, or after a run to standard error with its counts', () => {
  const folder = new Folder(FILES);
  const words = 'dead.xsl --dump-decisions --dump-format json';
  expect(JSON.parse(folder.run(words).stdout).decisions).toMatchObject([{ file: 'dead.xsl', line: 4 }]);
  folder.write({ 'x.xml': '<a>x</a>' });
  const { stdout, stderr } = folder.run(`x.xml a.xml x.xml ${words}`);
  expect([stdout, JSON.parse(stderr).decisions[0].branches[0].hits]).toEqual(['11', 2]);
});

test('coverage is summed over a batch, and the other reports appear', () => {
  const folder = new Folder(FILES);
  expect(folder.run('a.xml feed.xml dead.xsl --out-dir out --coverage lcov.info').status).toBe(0);
  expect(folder.read('lcov.info')).toMatch(/^SF:.*dead.xsl$[\s\S]*^FNDA:2,/m);
  expect(folder.run('a.xml dead.xsl --dump-js').stdout).toContain('function');
  expect(folder.run('a.xml dead.xsl --profile').stderr).toContain('dead.xsl:4');
  expect(folder.run('a.xml dead.xsl --timing').stderr).toMatch(/ms {2}compile.*\n.*ms {2}read a.xml/);
});
