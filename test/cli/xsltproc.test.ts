import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ECHO, Folder, textStylesheet } from './folder.ts';

const document = (attributes, content) => `<exsl:document method="text" ${attributes}>${content}</exsl:document>`;
const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const including = (href) => `<a><include xmlns="http://www.w3.org/2001/XInclude" href="${href}"/></a>`;

test('a parameter needs no declaration, may use an earlier one, and may have any name', () => {
  const folder = new Folder({ 'a.xml': '<a/>', 's.xsl': textStylesheet('<xsl:value-of select="$b"/>') });
  const words = `--xsltproc --stringparam 'no name' x --stringparam a one --param b 'concat($a, name(*))' s.xsl a.xml`;
  expect(folder.run(words)).toEqual({ status: 0, stdout: 'onea', stderr: '' });
});

test('a catalog entry with a relative name serves the command line, an import and document()', () => {
  const entries = { 'main.xsl': 'real.xsl', 'base.xsl': 'lib/base.xsl', 'lib/words.xml': 'a.xml' };
  const folder = new Folder({
    'catalog.xml': catalog(
      Object.entries(entries)
        .map(([name, uri]) => `<uri name="${name}" uri="${uri}"/>`)
        .join(''),
    ),
    'real.xsl': textStylesheet('<xsl:apply-imports/>', '<xsl:import href="base.xsl"/>'),
    'lib/base.xsl': textStylesheet(`<xsl:value-of select="document('words.xml')"/>`),
    'a.xml': '<a>found</a>',
  });
  expect(folder.run('--xsltproc main.xsl a.xml', { env: { XML_CATALOG_FILES: 'catalog.xml' } }).stdout).toBe('found');
});

test("a document's own catalog is followed, but opens nothing that the document may not read", () => {
  const naming = (href) => `<?oasis-xml-catalog catalog="${href}"?><!DOCTYPE a PUBLIC "p" "none.dtd"><a>&e;</a>`;
  const mapping = (uri) => catalog(`<public publicId="p" uri="${uri}"/>`);
  const folder = new Folder({
    's.xsl': ECHO,
    'near.dtd': '<!ENTITY e "near">',
    '../far.dtd': '<!ENTITY e "far">',
    'near.cat': mapping('near.dtd'),
    'leads-far.cat': mapping('../far.dtd'),
    '../far.cat': mapping('work/near.dtd'),
    'a.xml': naming('near.cat'),
    'b.xml': naming('leads-far.cat'),
    'c.xml': naming('../far.cat'),
  });
  expect(folder.run('--xsltproc s.xsl a.xml').stdout).toBe('near');
  for (const input of ['b.xml', 'c.xml']) expect(folder.run(`--xsltproc s.xsl ${input}`).stderr).toContain('XRIO0002');
});

test('a build in a separate folder draws on the project, but not on a home folder or in the sandbox', () => {
  const folder = new Folder({
    'build/s.xsl': ECHO,
    'guide/a.xml': including('../man/part.xml'),
    'man/part.xml': '<p>part</p>',
    '../other/a.xml': including('../private.xml'),
    '../private.xml': '<p>private</p>',
  });
  const build = (words) => folder.shell(`cd build && xslt-run --xinclude ${words}`);
  expect(build('--xsltproc s.xsl ../guide/a.xml').stdout).toBe('part');
  for (const words of [
    '--xsltproc --sandbox s.xsl ../guide/a.xml',
    '--xsltproc s.xsl ../../other/a.xml',
    '../guide/a.xml s.xsl',
  ]) {
    expect(build(words).stderr).toContain('XRIO0002');
  }
});

test('a document with no content is not written, unlike one whose content has no text', () => {
  const body = document('href="old"', '') + document('href="none"', '') + document('href="blank"', '<x/>');
  const folder = new Folder({ 'a.xml': '<a/>', 's.xsl': textStylesheet(body), old: 'old' });
  expect(folder.run('--xsltproc s.xsl a.xml').status).toBe(0);
  expect(folder.list()).toEqual(['a.xml', 'blank', 'old', 's.xsl']);
  expect(folder.read('old')).toBe('old');
});

test('appending adds to a file for each input, and not at all if the run fails', () => {
  const add = (text) => document('href="log" append="yes"', text);
  const failure = '<xsl:if test="/bad"><xsl:message terminate="yes"/></xsl:if>';
  const style = textStylesheet(add('<xsl:value-of select="."/>') + add(';') + failure);
  const folder = new Folder({ 'a.xml': '<a>1</a>', 'bad.xml': '<bad>2</bad>', 's.xsl': style, log: 'old;' });
  expect(folder.run('--xsltproc s.xsl a.xml')).toMatchObject({ status: 0, stderr: '' });
  expect(folder.run('--xsltproc s.xsl bad.xml').status).toBe(10);
  expect(folder.run('--xsltproc --jobs 2 s.xsl a.xml a.xml a.xml').status).toBe(0);
  expect(folder.read('log')).toBe('old;1;1;1;1;');
  expect(folder.list()).toHaveLength(4);
});

test('a piped stylesheet can read itself, and the output can be a file: URL', () => {
  const folder = new Folder({ 'a.xml': '<a/>' });
  const input = textStylesheet(`<xsl:value-of select="name(document('')/*)"/>`);
  folder.run(`--xsltproc -o ${pathToFileURL(folder.path('a b'))} - a.xml`, { input });
  expect(folder.read('a b')).toBe('xsl:stylesheet');
});

test('--version begins with the line that configure scripts parse, and ends with our own', () => {
  expect(new Folder().run('--xsltproc --version').stdout).toMatch(
    /^Using libxml \d{5}, libxslt \d{5} and libexslt \d+\n.*\nxslt-run [\d.]+\n$/s,
  );
});

test('--version goes on to any job, and --nodict is accepted', () => {
  const folder = new Folder({ 'a.xml': '<a>one</a>', 's.xsl': ECHO });
  expect(folder.run('--xsltproc -V --nodict s.xsl a.xml').stdout).toMatch(/^Using libxml.*\none$/s);
});

test("a parameter's document is looked for beside the stylesheet", () => {
  const style = textStylesheet('<xsl:value-of select="$p"/>', '<xsl:param name="p"/>');
  const folder = new Folder({ 'a.xml': '<a>here</a>', 'lib/a.xml': '<a>there</a>', 'lib/s.xsl': style });
  const run = (flag) => folder.run(`${flag} --param p "document('a.xml')" lib/s.xsl a.xml`).stdout;
  expect([run('--xsltproc'), run('')]).toEqual(['there', 'here']);
});

test('a stylesheet reads back the file that it has written, which a failure still leaves as it was', () => {
  const body = `<exsl:document href="pass.xml"><a>new</a></exsl:document><xsl:value-of select="document('pass.xml')"/>
    <xsl:if test="/bad"><xsl:message terminate="yes"/></xsl:if>`;
  const folder = new Folder({ 'a.xml': '<a/>', 'bad.xml': '<bad/>', 's.xsl': textStylesheet(body) });
  expect([folder.run('--xsltproc s.xsl bad.xml').status, folder.list().length]).toEqual([10, 3]);
  expect(folder.run('--xsltproc s.xsl a.xml')).toEqual({ status: 0, stdout: 'new', stderr: '' });
});

test('a global that prints sees the whole of an input that would otherwise be streamed', () => {
  const global = '<xsl:variable name="v"><xsl:message><xsl:value-of select="count(//b)"/></xsl:message></xsl:variable>';
  const folder = new Folder({ 's.xsl': textStylesheet('<xsl:value-of select="."/>', global) });
  const outcome = folder.run('--xsltproc s.xsl -', { input: '<a><b>1</b><b>2</b></a>' });
  expect(outcome).toEqual({ status: 0, stdout: '12', stderr: '2\n' });
});
