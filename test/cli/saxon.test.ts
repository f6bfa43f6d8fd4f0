import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMMAND, Folder } from './folder.ts';

// Each result and status is what Saxon-HE 12.5 gives for the same words, unless the test is of a refusal.
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const XSLT = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const stylesheet = (body, version = '3.0') =>
  `<xsl:stylesheet version="${version}" ${XSLT} xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">${body}</xsl:stylesheet>`;
const selecting = (select) =>
  stylesheet(`<xsl:output method="text"/><xsl:template match="/"><xsl:value-of select="${select}"/></xsl:template>`);

const FILES = {
  'in.xml': `<?xml-stylesheet type="text/xsl" href="style.xsl"?>
    <!DOCTYPE a [<!ELEMENT a (b*)><!ATTLIST a d CDATA "default">]><a> <b> </b></a>`,
  'pages/a.xml': '<one/>',
  'pages/b.dita': '<two/>',
  'pages/.hidden': 'not XML',
  'pages/below/c.xml': '<three/>',
  'style.xsl': stylesheet(`
    <xsl:param name="p" select="'none'"/><xsl:param name="n" as="xs:integer" select="0"/><xsl:param name="Q{urn:q}p" select="()"/>
    <xsl:template match="/"><xsl:copy-of select="*"/></xsl:template>
    <xsl:template match="/" mode="Q{urn:q}m"><mode/></xsl:template>
    <xsl:template match=".[. instance of map(*)]"><j><xsl:value-of select="?a?*"/></j></xsl:template>
    <xsl:template name="xsl:initial-template"><o n="{$n + 1}"><xsl:copy-of select="$p, $Q{urn:q}p"/></o></xsl:template>
    <xsl:template name="assert"><xsl:assert test="$n = 1"/><passed/></xsl:template>
    <xsl:template name="stop"><xsl:message terminate="yes">a <b>c</b></xsl:message></xsl:template>
    <xsl:template name="split"><xsl:result-document href="part.xml"><part/></xsl:result-document></xsl:template>
    <xsl:template name="remote"><xsl:copy-of select="doc('urn:example:a')"/></xsl:template>`),
  'data.json': '{"a": [1, 2]}',
  'whole.xml': '<r><xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="word.txt" parse="text"/></r>',
  'word.txt': 'word',
  'catalog.xml':
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:example:a" uri="pages/a.xml"/></catalog>',
  'package.xsl': `<xsl:package name="urn:p" package-version="1.0" version="3.0" ${XSLT}>
    <xsl:template name="t" visibility="public"><packaged/></xsl:template></xsl:package>`,
  'user.xsl': stylesheet(`<xsl:use-package name="urn:p" package-version="*"/>
    <xsl:template match="/"><xsl:call-template name="t"/></xsl:template>`),
};

describe("Saxon's command line", () => {
  test.each([
    ['-s:in.xml -xsl:style.xsl', '<a d="default"><b> </b></a>'],
    ['--saxon in.xml style.xsl -strip:none -expand:off', '<a> <b> </b></a>'],
    ['-a -s:in.xml -strip:all -versionmsg:off -tree:tiny -l', '<a d="default"><b/></a>'],
    ["-s:in.xml -xsl:style.xsl '-im:{urn:q}m'", '<mode/>'],
    ["-xsl:style.xsl -it p=a=b n=4 '{urn:q}p=c'", '<o n="5">a=b c</o>'],
    ["-xsl:style.xsl -it +p=pages/a.xml '?n=2+3'", '<o n="6"><one/></o>'],
    ["-xsl:style.xsl -it '!indent=yes'", '\n<o n="1">none</o>\n'],
    ['-xsl:style.xsl -json:data.json', '<j>1 2</j>'],
    ['-xsl:style.xsl -it:assert', '<passed/>'],
    ['-xsl:style.xsl -it:remote -catalog:catalog.xml', '<one/>'],
    ['-s:whole.xml -xsl:style.xsl -xi', '<r>word</r>'],
    ['-s:in.xml -xsl:user.xsl -lib:package.xsl', '<packaged/>'],
  ])('%s', (words, expected) => {
    expect(new Folder(FILES).run(words)).toEqual({ status: 0, stdout: DECLARATION + expected, stderr: '' });
  });

  test.each([
    ['-xsl:style.xsl', 'no input is named'],
    ['-s:missing.xml -xsl:style.xsl', 'missing.xml'],
    ['-s:in.xml -xsl:in.xml', 'XTSE0150'],
    ['-xsl:style.xsl -it:assert -ea', 'XTMM9001'],
    ['-xsl:style.xsl -it:stop', 'a <b>c</b>'],
    ['-s:pages -xsl:style.xsl', '-o: must name one too'],
    ['-s:in.xml -xsl:style.xsl -x:org.example.Parser', "Saxon's option -x:org.example.Parser is not supported"],
    ['-s:in.xml -xsl:style.xsl -strp:all', 'did you mean -strip?'],
    ['-s:in.xml -xsl:style.xsl -now:2030-02-30T12:00:00Z', 'the time must be given'],
  ])('%s fails with status 2', (words, message) => {
    expect(new Folder(FILES).run(words)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test('is taken under the name saxon, but not for the value of a parameter', () => {
    const folder = new Folder(FILES);
    symlinkSync(COMMAND, folder.path('saxon'));
    expect(folder.shell('./saxon -it style.xsl p=1').stdout).toBe(`${DECLARATION}<o n="1">1</o>`);
    expect(folder.run('style.xsl --stringparam p -s:x').stdout).toBe(`${DECLARATION}<o n="1">-s:x</o>`);
  });

  test('transforms the visible files of a folder, and names the results by their media type', () => {
    const folder = new Folder({ ...FILES, 'name.xsl': selecting('name(*)') });
    expect(folder.run('-s:pages -xsl:name.xsl -o:plain -threads:2').status).toBe(0);
    expect(folder.list('plain')).toEqual(['a.xml', 'b.dita.xml']);
    expect(folder.read('plain/b.dita.xml')).toBe('two');
    folder.run("-s:pages -xsl:name.xsl -o:typed '!media-type=text/plain'");
    expect(folder.list('typed')).toEqual(['a.txt', 'b.dita.txt']);
  });

  test('lets xsl:strip-space alone strip the input, but not other documents', () => {
    const body = `<xsl:strip-space elements="b"/>
      <xsl:template match="/"><xsl:value-of select="count(a/text()), count(doc('other.xml')/a/text())"/></xsl:template>`;
    const folder = new Folder({ ...FILES, 'other.xml': FILES['in.xml'], 'strip.xsl': stylesheet(body) });
    for (const words of ['', '-strip:all', '--stream']) {
      expect(folder.run(`-s:in.xml -xsl:strip.xsl ${words}`).stdout).toBe(`${DECLARATION}1 0`);
    }
  });

  test('writes no principal file when there are only result documents', () => {
    const folder = new Folder(FILES);
    expect(folder.run('-xsl:style.xsl -it:split -o:out/main.xml').status).toBe(0);
    expect(folder.list('out')).toEqual(['part.xml']);
  });

  test('-now also sets the timezone of dates that have none', () => {
    const noon = "xs:dateTime('2020-01-01T12:00:00')";
    const select = `current-dateTime(), ${noon} eq xs:dateTime('2020-01-01T10:00:00Z'), adjust-dateTime-to-timezone(${noon})`;
    const folder = new Folder({ ...FILES, 'now.xsl': selecting(select) });
    const at = (time) => folder.run(`-s:in.xml -xsl:now.xsl -now:${time}`).stdout;
    expect(at('2030-01-31T12:00:00+02:00')).toBe('2030-01-31T12:00:00+02:00 true 2020-01-01T12:00:00+02:00');
    expect(at('2030-01-31T12:00:00Z')).toBe('2030-01-31T12:00:00Z false 2020-01-01T12:00:00Z');
  });

  test("runs version 1.0 by 3.0 rules, and spells a file's URI with one slash", () => {
    const text = selecting('count(1 to 3), static-base-uri()').replace('"3.0"', '"1.0"');
    const folder = new Folder({ ...FILES, 'old.xsl': text.replace('select=', 'separator=" " select=') });
    expect(folder.run('-s:in.xml -xsl:old.xsl').stdout).toBe(`3 file:${folder.uriPath}/old.xsl`);
  });

  test('knows the working folder as user.dir, also from the cache, and escapes a space in a URI', () => {
    const style = selecting("system-property('user.dir'), document-uri(doc('a b.xml'))");
    const folder = new Folder({ 'a b.xml': '<a/>', 'é c/in.xml': '<a/>', 's.xsl': style });
    const uri = `file:${folder.uriPath}/a%20b.xml`;
    expect(folder.run("'-s:é c/in.xml' -xsl:s.xsl").stdout).toBe(`${folder.nativePath('.')} ${uri}`);
    expect(folder.shell("cd 'é c' && xslt-run -s:in.xml -xsl:../s.xsl").stdout).toBe(
      `${folder.nativePath('é c')} ${uri}`,
    );
  });

  test("keeps the dots of the input's name in its URI", () => {
    const folder = new Folder({
      'a #1.xml': '<a/>',
      'b/c.xml': '<c/>',
      'uri.xsl': selecting("base-uri(), name(document('b/c.xml', .)/*)"),
    });
    expect(folder.run("'-s:b/../a #1.xml' -xsl:uri.xsl").stdout).toBe(`file:${folder.uriPath}/b/../a%20%231.xml c`);
  });

  test('gives an included element the right base, even so', () => {
    const whole = '<r><xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="pages/a.xml"/></r>';
    const folder = new Folder({ ...FILES, 'whole.xml': whole, 'uri.xsl': selecting('base-uri(r/one)') });
    expect(folder.run('-s:pages/../whole.xml -xsl:uri.xsl -xi').stdout).toBe(`file:${folder.uriPath}/pages/a.xml`);
  });

  test('-nogo only compiles, -t and -TP report, and -warnings:silent hides warnings', () => {
    const branch = stylesheet(`<xsl:param name="p" select="false()"/>
      <xsl:template match="/" as="element()"><xsl:choose><xsl:when test="$p"><xsl:sequence select="1"/></xsl:when>
      <xsl:otherwise><ok/></xsl:otherwise></xsl:choose></xsl:template>`);
    const folder = new Folder({ ...FILES, 'branch.xsl': branch });
    expect(folder.run('-xsl:style.xsl -nogo')).toMatchObject({ status: 0, stdout: '' });
    expect(folder.run('-s:in.xml -xsl:branch.xsl').stderr).toContain('warning');
    expect(folder.run('-s:in.xml -xsl:branch.xsl -warnings:silent')).toMatchObject({ status: 0, stderr: '' });
    expect(folder.run('-s:in.xml -xsl:style.xsl -t -TP:profile.txt').stderr).toMatch(/\d ms/);
    expect(folder.read('profile.txt')).toContain('style.xsl');
  });
});
