import { expect, test, vi } from 'vitest';
import { ECHO, Folder } from './folder.ts';

const schema = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;
const LIST = `<xs:element name="list"><xs:complexType><xs:sequence>
  <xs:element name="count" type="xs:integer" maxOccurs="unbounded"/>
</xs:sequence></xs:complexType></xs:element>`;
const list = (...counts) => `<list>\n${counts.map((count) => `<count>${count}</count>\n`).join('')}</list>`;
const project = (more = {}) =>
  new Folder({
    'list.xsd': schema(LIST),
    'good.xml': list(1, 2),
    'bad.xml': list(1, 'two'),
    'echo.xsl': ECHO,
    ...more,
  });
const PROBLEM = /^bad\.xml:3:1: error cvc-[\w.-]+: <?count>? is "two": expected .*integer.*\n$/;

test('with no stylesheet, validation is the whole job', () => {
  const folder = project({ 'styled.xml': `<?xml-stylesheet href="echo.xsl" type="text/xsl"?>${list(1)}` });
  expect(folder.run('--validate list.xsd good.xml styled.xml')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(folder.run('--validate list.xsd bad.xml')).toEqual({
    status: 12,
    stdout: '',
    stderr: expect.stringMatching(PROBLEM),
  });
  expect(folder.run('--validate list.xsd < bad.xml').status).toBe(12);
});

test('rules of either kind may come from a pipe', () => {
  const folder = project({ 'rules.sch': rules(SMALL), 'one.xml': list(1) });
  expect(folder.run('--validate <(cat list.xsd) bad.xml good.xml -j 2').stderr).toContain('1 of 2 inputs failed');
  expect(folder.shell(`cat one.xml | xslt-run --validate <(cat rules.sch) echo.xsl`).stdout).toBe('\n1\n');
});

test('only a valid input is transformed or queried', () => {
  const folder = project({ 'out.txt': 'old' });
  expect(folder.run('--validate list.xsd good.xml echo.xsl').stdout).toBe('\n1\n2\n');
  expect(folder.run('--validate list.xsd bad.xml echo.xsl')).toMatchObject({ status: 12, stdout: '' });
  expect(folder.run('--validate list.xsd bad.xml echo.xsl -o out.txt').status).toBe(12);
  expect(folder.read('out.txt')).toBe('old');
  expect(folder.run('--validate list.xsd bad.xml good.xml echo.xsl --out-dir out -j 2').status).toBe(12);
  expect(folder.list('out')).toEqual(['good.txt']);
  expect(folder.run(`--validate list.xsd --xpath 'count(//count)' good.xml bad.xml`)).toMatchObject({
    status: 12,
    stdout: '2\n',
  });
});

test('a pipe is validated whole before any of it is transformed, however long it is', () => {
  const long = `<list>${`<count>${'0'.repeat(999)}1</count>`.repeat(9000)}`;
  const folder = project({ 'long.xml': `${long}</list>`, 'late.xml': `${long}<count/></list>` });
  expect(folder.shell('cat good.xml | xslt-run --validate list.xsd echo.xsl').stdout).toBe('\n1\n2\n');
  expect(folder.shell('cat late.xml | xslt-run --validate list.xsd echo.xsl')).toMatchObject({
    status: 12,
    stdout: '',
  });
  expect(folder.shell('mkdir tmp; cat long.xml | TMPDIR=tmp xslt-run --validate list.xsd - echo.xsl').status).toBe(0);
  expect(folder.shell('ls -A tmp').stdout).toBe('');
});

test('faulty rules, unreadable rules and a malformed input have their own statuses', () => {
  const folder = project({
    'faulty.xsd': schema('<xs:element name="a" type="xs:intger"/>'),
    'cut.xsd': schema(LIST).slice(0, -3),
    'cut.xml': `${list(...Array(200).fill('x'))}<`,
  });
  expect(folder.run('--validate list.xsd --check')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(folder.run('--validate faulty.xsd --check')).toMatchObject({
    status: 5,
    stderr: expect.stringMatching(/^faulty.xsd:2:\d+: error src-resolve/),
  });
  for (const rules of ['faulty.xsd', 'cut.xsd', 'good.xml'])
    expect(folder.run(`--validate ${rules} good.xml`).status).toBe(5);
  expect(folder.run('--validate absent.xsd good.xml').status).toBe(4);
  expect(folder.run('--validate list.xsd cut.xml').status).toBe(6);
  expect(folder.run('--validate list.xsd --check bad.xml echo.xsl').status).toBe(12);
  expect(folder.run('--validate list.xsd --check good.xml echo.xsl')).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('problems come in every form, up to a limit', () => {
  const folder = project({ 'worse.xml': list(...Array(150).fill('x')), 'typo.xml': '<list><cuont/></list>' });
  const shown = (words) => folder.run(`--validate list.xsd ${words}`).stderr;
  expect(shown('bad.xml --diagnostics pretty')).toContain('    3 │ <count>two</count>\n      │ ^^^^^^');
  expect(JSON.parse(shown('bad.xml --diagnostics json'))).toMatchObject({ file: 'bad.xml', line: 3, column: 1 });
  expect(shown('bad.xml --diagnostics github')).toMatch(/^::error file=bad.xml,line=3,col=1,title=cvc-/);
  expect(shown('typo.xml')).toMatch(/did you mean <?count/);
  expect(shown('worse.xml').match(/error cvc/g)).toHaveLength(100);
  expect(shown('worse.xml --max-problems 2')).toMatch(/^(.*error cvc.*\n){2}worse.xml:4:1: .*only the first 2 /);
});

test('all the documents form one schema, found through catalogs, and the input has no say', () => {
  const folder = project({
    'a.xsd': schema('<xs:import namespace="urn:b"/><xs:element name="a" type="b:small"/>', 'xmlns:b="urn:b"'),
    'lib/b.xsd': schema(
      '<xs:simpleType name="small"><xs:restriction base="xs:byte"/></xs:simpleType>',
      'targetNamespace="urn:b"',
    ),
    'lax.xsd': schema('<xs:element name="a"/>'),
    'catalog.xml':
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:b" uri="lib/b.xsd"/></catalog>',
    'in.xml':
      '<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="lax.xsd">300</a>',
  });
  expect(folder.run('--validate a.xsd in.xml').status).toBe(5);
  expect(folder.run('--validate a.xsd --validate lib/b.xsd in.xml').status).toBe(12);
  expect(folder.run('--validate a.xsd --catalog catalog.xml in.xml').status).toBe(12);
});

test('the sandbox keeps a schema to its folder', () => {
  const folder = project({
    'rules/outer.xsd': schema('<xs:include schemaLocation="../list.xsd"/>'),
    'in/a.xml': list(1),
  });
  expect(folder.run('--validate rules/outer.xsd in/a.xml').status).toBe(0);
  expect(folder.run('--validate rules/outer.xsd in/a.xml --sandbox').stderr).toContain('may not read list.xsd');
});

test('under the schema for XSLT, stylesheets are inputs', () => {
  const xslt = schema('<xs:element name="transform"/>', 'targetNamespace="http://www.w3.org/1999/XSL/Transform"');
  expect(project({ 'xslt.xsd': xslt }).run('--validate xslt.xsd echo.xsl').stderr).toMatch(
    /^echo.xsl:1:1: error cvc-elt.1/,
  );
});

test('shards share the inputs, and a dependency file names the rules', () => {
  const folder = project({ 'outer.xsd': schema('<xs:include schemaLocation="list.xsd"/>') });
  const statuses = [1, 2].map((shard) => folder.run(`--validate list.xsd good.xml bad.xml --shard ${shard}/2`).status);
  expect(statuses).toEqual([12, 0]);
  folder.run('--validate outer.xsd good.xml echo.xsl -o out.txt --depfile out.d');
  expect(folder.read('out.d')).toMatch(/^out.txt:[^:]*list.xsd/);
  folder.run('--validate outer.xsd good.xml --depfile good.d');
  expect(folder.read('good.d')).toMatch(/^good.d:[^:]*list.xsd[^:]*good.xml/);
  folder.run('--validate outer.xsd good.xml bad.xml --depfile both.d');
  expect(folder.list()).not.toContain('both.d');
});

test('--watch sees the rules change', async () => {
  const folder = project();
  const started = folder.start('--validate', 'list.xsd', 'bad.xml', '--watch');
  await vi.waitFor(() => expect(started.stderr).toContain('failed; watching'), 20_000);
  folder.write({ 'list.xsd': schema(LIST.replace('integer', 'string')) });
  await vi.waitFor(() => expect(started.stderr).toContain('done in'), 20_000);
});

const rules = (content) =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">${content}</schema>`;
const counts = (assertion) =>
  `<pattern xmlns="http://purl.oclc.org/dsdl/schematron" id="p"><rule context="count">${assertion}</rule></pattern>`;
const SMALL = counts('<assert id="small" test="xs:integer(.) lt 2">too many</assert>');

test('Schematron is cached, with what it includes, and its report is written for an invalid input', () => {
  const folder = project({ 'rules.sch': rules('<include href="part.sch"/>'), 'part.sch': SMALL });
  const words = '--validate rules.sch good.xml --svrl report.svrl';
  const first = folder.run(words);
  expect(first).toMatchObject({ status: 12, stderr: expect.stringMatching(/^good.xml:3:1: error small: too many\n/) });
  expect(folder.read('report.svrl')).toContain('location="/list[1]/count[2]"');
  expect(folder.run(words)).toEqual(first);
  expect(folder.run(`${words} --timing`).stderr).toContain('from the compile cache');
  expect(folder.run('--validate rules.sch bad.xml')).toMatchObject({
    status: 10,
    stderr: expect.stringMatching(/^part.sch:1:/),
  });
  folder.write({ 'part.sch': SMALL.replace('lt 2', 'lt 3') });
  expect(folder.run(`${words} --depfile report.d`).status).toBe(0);
  expect(folder.read('report.d')).toMatch(/^report.svrl:[^:]*part.sch/);
});

test('both kinds of rules report together, also on a pipe and in a batch', () => {
  const folder = project({
    'rules.sch': rules(SMALL),
    'one.xml': list(1),
    'more.sch': rules(counts('<report test=". = 2"/>')),
  });
  const both = '--validate rules.sch --validate list.xsd';
  expect(folder.run(`${both} bad.xml`)).toMatchObject({
    status: 12,
    stderr: expect.stringMatching(/error cvc.*error FORG0001/s),
  });
  expect(folder.shell(`cat good.xml | xslt-run ${both} echo.xsl`)).toMatchObject({
    status: 12,
    stderr: expect.stringContaining(':3:1: '),
  });
  expect(folder.run(`${both} --validate more.sch one.xml good.xml --svrl reports/ -j 2`).status).toBe(12);
  expect(folder.list('reports')).toEqual(['good.svrl', 'one.svrl']);
  expect(folder.read('reports/good.svrl')).toMatch(/failed-assert.*successful-report/s);
  for (const words of [
    `${both} one.xml good.xml --svrl r`,
    `${both} one.xml --svrl one.xml`,
    '--validate list.xsd one.xml --svrl r',
  ]) {
    expect(folder.run(words).status).toBe(3);
  }
});

test('a warning of the rules fails only under --strict', () => {
  const folder = project({ 'rules.sch': rules(SMALL.replace('id="small"', 'flag="warning"')) });
  const words = '--validate rules.sch good.xml echo.xsl';
  expect(folder.run(words)).toMatchObject({
    status: 0,
    stdout: '\n1\n2\n',
    stderr: expect.stringContaining('warning'),
  });
  expect(folder.run(`${words} --strict`)).toMatchObject({ status: 12, stdout: '' });
});
