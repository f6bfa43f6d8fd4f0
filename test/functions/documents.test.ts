import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { errorCode, run, stylesheet, transform, xpath } from '../support.ts';

const INPUT = `<!DOCTYPE r [<!ATTLIST p n ID #IMPLIED to IDREFS #IMPLIED>]>
<r xml:lang="en-GB" xml:base="sub/" xmlns:x="urn:x"><p n="a" to="b c">one</p><p n="b">two<x:q xml:id="c"/></p></r>`;
const files = {
  'other.xml': '<o> <i xml:id="k">found</i> </o>',
  'sub/other.xml': '<below/>',
  'lines.txt': 'a\r\nb\r\rc\n',
  'control.txt': '\u0001',
};

function showing(expression, version = '3.0', declarations = '') {
  return stylesheet(
    `${declarations}<xsl:template match="/"><xsl:value-of select="${expression}"/></xsl:template>`,
    version,
  );
}

describe('nodes and resources', () => {
  test.each([
    ['id("c b  a none") ! name()', 'p p x:q'],
    ['idref("c") ! name()', 'to'],
    ['//p[1] ! (lang("EN"), lang("en-gb"), lang("e"))', 'true true false'],
    ['path(//*:q), path(//@to), path(/)', '/Q{}r[1]/Q{}p[2]/Q{urn:x}q[1] /Q{}r[1]/Q{}p[1]/@to /'],
    ['innermost(//*) ! name(), outermost((//p, //@n)) ! name()', 'p x:q p p'],
    ['base-uri(//p[1]), document-uri(/), document-uri(parse-xml("<a/>"))', 'file:///work/sub/ file:///work/input.xml'],
    ['in-scope-prefixes(/r), namespace-uri-for-prefix("x", /r)', 'xml x urn:x'],
    ['count(distinct-values((//node(), //@*, /r/namespace::*) ! generate-id()))', '14'],
    ['doc("other.xml") is doc("sub/../other.xml"), doc-available("lines.txt")', 'true false'],
    ['string-join(unparsed-text-lines("lines.txt"), "|"), unparsed-text-available("control.txt")', 'a|b||c false'],
    ['environment-variable("QTTEST"), environment-variable("toString")', '42'],
    ['count(parse-xml-fragment("a<b/>c")/node())', '3'],
  ])('%s', (expression, expected) => expect(xpath(expression, INPUT, { files })).toBe(expected));

  test.each([
    ['doc("missing.xml")', 'FODC0002'],
    ['unparsed-text("missing.txt")', 'FOUT1170'],
    ['unparsed-text("control.txt")', 'FOUT1190'],
    ['parse-xml("<a>")', 'FODC0006'],
    ['collection()', 'FODC0002'],
  ])('%s raises %s', (expression, code) => expect(errorCode(() => xpath(expression, INPUT, { files }))).toBe(code));
});

describe('in a stylesheet', () => {
  test.each([
    ["name(document('other.xml', /r)/*)", 'below'],
    ["document('other.xml#k')", 'found'],
    ["document('other.xml#element(/1/1)'), document('other.xml#xpointer(//@*)')", 'found k'],
    ["document('input.xml') is /", 'true'],
    ["count(document('other.xml')/o/node())", '1'],
    [
      'snapshot(//*:q) ! (ancestor::*/@*/name(), count(root()//node()), base-uri())',
      'xml:lang xml:base n 3 file:///work/sub/',
    ],
    ['snapshot(//@to) ! (name(), name(..), count(../node()))', 'to p 0'],
    ['copy-of(//p[1]) ! (empty(..), string(), base-uri())', 'true one file:///work/sub/'],
  ])('%s', (expression, expected) => {
    expect(transform(showing(expression, '3.0', '<xsl:strip-space elements="o"/>'), INPUT, { files })).toBe(expected);
  });

  test('an XPointer cannot read other resources', () => {
    const style = showing("document('other.xml#xpointer(doc(&quot;input.xml&quot;))')");
    expect(errorCode(() => transform(style, INPUT, { files }))).toBe('XTDE1160');
  });

  test('under 1.0 rules a missing document is a warning', () => {
    const { output, warnings } = run(showing("count(document('missing.xml'))", '1.0'), INPUT);
    expect([output.trim(), warnings.map(({ code }) => code)]).toEqual(['0', ['FODC0002']]);
  });

  test.each([
    ['1.0', 'file:///work/art/logo.png'],
    ['xsltproc', '/work/art/logo.png'],
  ])("an unparsed entity's URI under %s rules", (rules, expected) => {
    const input = '<!DOCTYPE r [<!NOTATION png SYSTEM "png"><!ENTITY logo SYSTEM "art/logo.png" NDATA png>]><r/>';
    expect(transform(showing("unparsed-entity-uri('logo')", '1.0'), input, { rules }).trim()).toBe(expected);
  });

  test("xsltproc's IDs count up as they are asked for", () => {
    const style = showing('concat(generate-id(//p), generate-id(/), generate-id(//p))', '1.0');
    expect(transform(style, INPUT, { rules: 'xsltproc' }).trim()).toBe('id1id2id1');
  });
});

describe('collections', () => {
  const folder = mkdtempSync(join(tmpdir(), 'collection-'));
  const uri = pathToFileURL(folder).href;
  mkdirSync(join(folder, 'deep'));
  const members = {
    'a.xml': '<a/>',
    'b c.json': '[5]',
    'broken.xsl': '<',
    'deep/d.xml': '<d/>',
    'deep/i.dbk': '<i xmlns:xi="http://www.w3.org/2001/XInclude"> <xi:include href="d.xml"/></i>',
  };
  for (const [name, text] of Object.entries(members)) writeFileSync(join(folder, name), text);
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each([
    [`collection("${uri}?select=*.xml")/*/name()`, 'a'],
    [`collection("${uri}?select=*.xml;recurse=yes") ! name(*)`, 'a d'],
    [`collection("${uri}?select=b%20*")?1`, '5'],
    [`count(collection("${uri}?select=*.(xml|xsl);on-error=ignore"))`, '1'],
    [`count(uri-collection("${uri}"))`, '3'],
    [`collection("${uri}?metadata=yes") ! (?name => replace('.*/', ''))`, 'a.xml b%20c.json broken.xsl'],
    [`collection("${uri}?select=a.*;metadata=yes") ! (?content-type, ?fetch() is doc(?name))`, 'application/xml true'],
    [`collection("${uri}/deep?select=i.*;xinclude=yes")/i/node() ! name()`, ' d'],
    [`collection("${uri}/deep?select=i.*;strip-space=yes;")/i/node() ! name()`, 'xi:include'],
    [`count((1, 2) ! collection("${uri}/deep?xinclude=yes") | ())`, '2'],
    [`collection("${uri}?select=a.*;unparsed=yes;stable=no")`, '<a/>'],
  ])('gives %# as expected', (expression, expected) => expect(xpath(expression)).toBe(expected));

  test.each(['recursive=yes', 'recurse=maybe', 'validation=strict', 'parser=org.example.Soup'])(
    'refuses ?%s',
    (query) => {
      expect(errorCode(() => xpath(`uri-collection("${uri}?${query}")`))).toBe('FODC0004');
    },
  );

  test('a broken member is an error', () => expect(errorCode(() => xpath(`collection("${uri}")`))).toBe('FODC0002'));
});

describe('fn:transform', () => {
  const inner = stylesheet(`<xsl:strip-space elements="*"/><xsl:param name="p" select="0"/>
    <xsl:template match="/"><n p="{$p}"><xsl:value-of select="count(//text())"/></n></xsl:template>
    <xsl:template name="split"><xsl:result-document href="part.xml"><part/></xsl:result-document></xsl:template>
    <xsl:function name="f:twice" visibility="public"><xsl:param name="n"/><xsl:sequence select="$n * 2"/></xsl:function>`);
  const call = (options, then) =>
    xpath(`transform(map { "stylesheet-location": "inner.xsl", ${options} })${then}`, '<a> <b>x</b> </a>', {
      files: { 'inner.xsl': inner },
    });

  test.each([
    ['"source-node": ., "stylesheet-params": map { xs:QName("p"): 7 }', '?output/n/(@p || .)', '71'],
    ['"source-node": ., "delivery-format": "serialized"', '?output', '<n p="0">1</n>'],
    ['"initial-template": xs:QName("split"), "base-output-uri": "out/"', ' => map:keys()', 'file:///work/out/part.xml'],
    ['"initial-function": QName("urn:f", "twice"), "function-params": [4], "delivery-format": "raw"', '?output', '8'],
    ['"source-node": ., "post-process": function($uri, $result) { $uri }', '?*', 'output'],
  ])('%s', (options, then, expected) => expect(call(options, then)).toBe(expected));

  test.each([
    ['"stylesheet-text": "", "source-node": .', 'FOXT0002'],
    ['"xslt-version": 9, "source-node": .', 'FOXT0001'],
    ['"initial-template": xs:QName("none")', 'XTDE0040'],
  ])('%s raises %s', (options, code) => expect(errorCode(() => call(options, ''))).toBe(code));
});
