import { expect, test } from 'vitest';
import { Folder, textStylesheet } from './folder.ts';

const countdown = (before, after) => `<xsl:template name="down"><xsl:param name="n"/><xsl:if test="$n != 0">${before}
  <xsl:call-template name="down"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>${after}</xsl:if></xsl:template>`;
const call = (n) => `<xsl:call-template name="down"><xsl:with-param name="n" select="${n}"/></xsl:call-template>`;
const DOT = '<xsl:text>.</xsl:text>';

function run(stylesheet, input = '<a/>') {
  return new Folder({ 'a.xml': input, 'style.xsl': stylesheet }).run('a.xml style.xsl');
}

test.each([
  ['nested', 200_000, '', DOT],
  ['tail', 1_000_000, DOT, ''],
])('%s calls go %i deep', (_, depth, before, after) => {
  const { status, stdout } = run(textStylesheet(call(depth), countdown(before, after)));
  expect([status, stdout.length]).toEqual([0, depth]);
});

test('a run that outgrows the first stack repeats no output and no message', () => {
  const body = `<xsl:message>before</xsl:message>${'x'.repeat(200_000)}${call(100_000)}<xsl:message>after</xsl:message>`;
  const { stdout, stderr } = run(textStylesheet(body, countdown('', DOT)));
  expect([stdout.length, stderr]).toEqual([300_000, 'before\nafter\n']);
});

test('xsl:try does not see the first stack overflow', () => {
  const body = `<xsl:try>${call(100_000)}<xsl:catch>caught</xsl:catch></xsl:try>`;
  expect(run(textStylesheet(body, countdown('', DOT), '3.0')).stdout).toHaveLength(100_000);
});

test('a document may be 10,000 elements deep', () => {
  const copy = '<xsl:template match="*"><xsl:copy><xsl:apply-templates/></xsl:copy></xsl:template>';
  const document = `${'<a>'.repeat(10_000)}x${'</a>'.repeat(10_000)}`;
  const { stdout } = run(textStylesheet('<xsl:apply-templates/>', copy).replace('"text"', '"xml"'), document);
  expect(stdout.replace(/ xmlns:\w+="[^"]*"/g, '')).toContain(document);
});

test.each([
  ['nested', DOT],
  ['tail', ''],
])('endless %s recursion ends with an error that names the template', (_, after) => {
  const { status, stderr } = run(textStylesheet(call(-1), countdown('', after)));
  expect([status, stderr]).toEqual([10, expect.stringMatching(/^style.xsl:\d+:\d+: error XRLM0002: .*down/)]);
  expect(stderr.split('\n').length).toBeLessThan(10);
});

test('running out of memory is an error, and leaves no file', () => {
  const hoard = '<xsl:value-of select="count(reverse((1 to 50000000) ! map { . : string(.) }))"/>';
  const folder = new Folder({ 'a.xml': '<a/>', 'style.xsl': textStylesheet(hoard, '', '3.0') });
  const { status, stderr } = folder.run('a.xml style.xsl -o out.txt', {
    env: { NODE_OPTIONS: '--max-old-space-size=48' },
  });
  expect([status, stderr]).toEqual([10, expect.stringMatching(/^xslt-run: error XRLM0003: out of memory\n/)]);
  expect(folder.list()).toEqual(['a.xml', 'style.xsl']);
});

test('a job that outgrows the machine is stopped with an error', () => {
  const hoard = '<xsl:value-of select="count(reverse((1 to 50000000) ! map { . : string(.) }))"/>';
  const folder = new Folder({
    'a.xml': '<a/>',
    'style.xsl': textStylesheet(hoard, '', '3.0'),
    'small-machine.cjs': 'process.constrainedMemory = () => 200 << 20;',
  });
  const { status, stderr } = folder.run('a.xml style.xsl', { env: { NODE_OPTIONS: '--require ./small-machine.cjs' } });
  expect([status, stderr]).toEqual([10, expect.stringContaining('error XRLM0003: out of memory\n')]);
});
