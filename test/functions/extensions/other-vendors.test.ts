import { describe, expect, test } from 'vitest';
import { errorCode, run, stylesheet, xpath } from '../../support.ts';

const XML = '<r xmlns:p="urn:p"><n>a</n><n>b</n><n>a</n></r>';
const MOMENT = '"2024-07-01T15:04:05.678+02:00"';

test.each([
  ['regexp:test("AB-104", "^[a-z]+-\\d+$", "i")', 'true'],
  ['regexp:test("ab", "B")', 'false'],
  ['regexp:test("a\nb", "(?s)\\Aa.b\\Z")', 'true'],
  ['regexp:test("{a}]-_ &", "^{a}]\\-\\_[\\w-. ][&&]{,2}$")', 'true'],
  ['regexp:match("k=v", "(\\w)(x)?=(\\w)")', 'k=v k  v'],
  ['regexp:match("été, 2 fois", "\\b[^\\W\\d]+", "g")', 'été fois'],
  ['name(regexp:match("a", "a"))', 'match'],
  ['count(regexp:match("a", "b"))', '0'],
  ['regexp:replace("a1b2", "\\d", "", "#")', 'a#b2'],
  ['regexp:replace("a1b2", "(?P<l>[a-z])(\\d)", "g", "$2\\1\\g<l>$&$3")', '1aa$&$32bb$&$3'],
  ['regexp:replace("a😀", "", "g", "-")', '-a-😀-'],
  [
    `date:format-date(${MOMENT}, "G yy yyyy M MM MMM MMMM d dd E EEEE u")`,
    'AD 24 2024 7 07 Jul July 1 01 Mon Monday 1',
  ],
  [`date:format-date(${MOMENT}, "h H k K mm s SSS a z Z X XXX")`, '3 15 15 3 04 5 678 PM GMT+02:00 +0200 +02 +02:00'],
  [`date:format-date(${MOMENT}, "D F w W 'o''clock' ''")`, "183 1 27 1 o'clock '"],
  ['date:format-date("2024-12-29", "w W Y HH")', '1 5 2025 00'],
  ['date:format-date("15:04:05Z", "yyyy|HH X")', '|15 Z'],
  ['date:format-date("soon", "yyyy")', ''],
  ['xalan:tokenize("a,b,,c", ",")/self::text()', 'a b c'],
  ['count(xalan-class:tokenize("a b") | saxon:tokenize("c"))', '3'],
  ['xalan:distinct(//n)', 'a b'],
  ['xalan:difference(//n, xalan:intersection(//n, //n[1]))', 'b a'],
  ['concat(xalan:hasSameNodes(//n, //n[1]), saxon:has-same-nodes(//n, /r/*))', 'falsetrue'],
  ['count(saxon:nodeSet(//n))', '3'],
  [`java-string:replaceAll(java-string:new("it's \\"), "(['\\\\])", "\\\\$1\\!")`, "it\\'!s \\\\!"],
  [`msxsl:format-date(${MOMENT}, "ddd dddd d dd M MM MMM MMMM yy yyyy")`, 'Mon Monday 1 01 7 07 Jul July 24 2024'],
  [`msxsl:format-date(${MOMENT}, "d 'de' MMMM", "es-ES")`, '1 de julio'],
  [
    `concat(msxsl:format-date(${MOMENT}, "d MMMM ", "pl"), msxsl:format-date(${MOMENT}, "MMMM", "pl"))`,
    '1 lipca lipiec',
  ],
  [`concat(msxsl:format-date(${MOMENT}), " ", msxsl:format-date(${MOMENT}, "", "de-DE"))`, '7/1/2024 01.07.2024'],
  [`msxsl:format-time(${MOMENT}, "h hh H:mm:ss t tt")`, '1 01 13:04:05 P PM'],
  [`msxsl:format-time(${MOMENT})`, '1:04:05 PM'],
  ['msxsl:format-date("soon", "d")', ''],
  [`msxsl:utc(${MOMENT})`, '2024-07-01T13:04:05.678'],
  ['concat(msxsl:utc("2024-07"), " ", msxsl:utc("00:30:00+01:00"))', '2024-07 ----------T23:30:00.000'],
  ['concat(msxsl:string-compare("a", "A"), msxsl:string-compare("a", "A", "en", "u"))', '-11'],
  ['concat(msxsl:string-compare("a", "A", "", "i"), msxsl:string-compare("ä", "z", "sv"))', '01'],
  ['concat(msxsl:number(" 1.5E2 "), msxsl:number("0x1"))', '150NaN'],
  ['//n[1][msxsl:namespace-uri("p:x") = "urn:p"][msxsl:local-name("p:x") = "x"]', 'a'],
])('%s', (expression, expected) => {
  for (const rules of ['1.0', '3.0']) expect(xpath(expression, XML, { rules })).toBe(expected);
  expect(errorCode(() => xpath(expression, XML, { rules: 'xsltproc' }))).toBe('XTDE1425');
});

test.each([
  ['regexp:test("a", "(")', 'FORX0002'],
  ['regexp:test("a", "a\\")', 'FORX0002'],
  ['date:format-date("2024-07-01", "yyyy T")', 'FOFD1340'],
  ['msxsl:format-date("2024-07-01", "d", "no such")', 'XTDE1420'],
])('%s fails', (expression, code) => expect(errorCode(() => xpath(expression))).toBe(code));

describe.each(['1.0', '3.0'])('in XSLT %s', (version) => {
  const result = (body, declarations = '', attributes = '', options = {}) =>
    run(
      stylesheet(`<xsl:template match="/r">${body}</xsl:template>${declarations}`, version, attributes),
      XML,
      options,
    );
  const redirecting = (uri = 'http://xml.apache.org/xalan/redirect') =>
    `xmlns:r="${uri}" extension-element-prefixes="r"`;
  const TEXT = '<xsl:output method="text"/>';

  test.each([
    'http://xml.apache.org/xalan/redirect',
    'org.apache.xalan.lib.Redirect',
    'xalan://org.apache.xalan.lib.Redirect',
    'org.apache.xalan.xslt.extensions.Redirect',
  ])('redirect:write in %s follows xsl:output, and names files from the principal result', (uri) => {
    const body = `<r:write file="d/{n[1]}"><e>1</e><r:write select="none" file="f">2</r:write></r:write><r:write select="n[2]" file="x">3</r:write>`;
    expect(result(body, TEXT, redirecting(uri)).secondary).toEqual({ 'd/a': '1', f: '2', b: '3' });
  });

  test('an open file gathers its writes, until it is closed or the run ends', () => {
    const body = `<r:open file="a"/><r:open file="b"/><r:open file="empty"/>
      <xsl:for-each select="n"><r:write select="."><xsl:value-of select="position()"/></r:write></xsl:for-each>
      <r:close file="a"/><r:close file="never"/>`;
    expect(result(body, TEXT, redirecting()).secondary).toEqual({ a: '13', b: '2', empty: '' });
  });

  test.each(['xsltproc', 'saxon'])('a guard finds none of them under the rules of %s', (rules) => {
    const body = `<xsl:value-of select="concat(element-available('r:write'), function-available('x:evaluate'))"/>`;
    const prefixes = `${redirecting()} xmlns:x="http://xml.apache.org/xalan"`;
    expect([{}, { rules }].map((options) => result(body, TEXT, prefixes, options).output)).toEqual([
      'truetrue',
      'falsefalse',
    ]);
  });

  test('indent-amount sets the step, but not for xsltproc', () => {
    const output = '<xsl:output indent="yes" x:indent-amount="5" xmlns:x="http://xml.apache.org/xslt"/>';
    expect(result('<a><b/></a>', output).output).toBe('<a>\n     <b/>\n</a>\n');
    if (version === '1.0')
      expect(result('<a><b/></a>', output, '', { rules: 'xsltproc' }).output).toContain('\n  <b/>');
  });

  test("Saxon 6's name for XHTML", () => {
    const output = '<xsl:output method="s:xhtml" indent="no" xmlns:s="http://icl.com/saxon"/>';
    expect(result('<p xmlns="http://www.w3.org/1999/xhtml"><i/></p>', output).output).toContain('<i></i>');
  });

  test.each([
    ['java:java.util.UUID', 'randomUUID', '', /calls Java.*use generate-id\(\)/],
    ['http://xml.apache.org/xalan/java', 'java.util.Date.new', '', /calls Java.*use current-dateTime\(\)/],
    ['xalan://com.example.Util', 'price', '', /calls Java.*write it as an xsl:function/],
    [
      'urn:mine',
      'toUpper',
      '<ms:script xmlns:ms="urn:schemas-microsoft-com:xslt" language="C#" implements-prefix="j">code</ms:script>',
      /calls a script.*use upper-case\(\)/,
    ],
    ['urn:mine', 'toUpper', '', /no function named j:toUpper/],
  ])('a call of %s %s says what to write instead', (uri, local, script, message) => {
    expect(() => result(`<xsl:value-of select="j:${local}()"/>`, script, `xmlns:j="${uri}"`)).toThrow(message);
  });
});
