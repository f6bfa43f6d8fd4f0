import { XMLParser } from 'fast-xml-parser';
import { describe, expect, it } from 'vitest';
import { escapeName, unescapeName } from '../../src/xml/formats/escaped-names.ts';
import { fromHtml } from '../../src/xml/formats/html.ts';
import { fromJson, fromOrderedTree } from '../../src/xml/formats/json.ts';
import { toJson } from '../../src/xml/formats/to-json.ts';
import { described, documentOf, errorOf, eventsOf } from './events.ts';

describe('HTML', () => {
  const body = (html) => /<body>(.*)<\/><\/>$/s.exec(eventsOf(fromHtml(documentOf(html))))[1];

  it.each([
    ['<P CLASS=a>x&nbsp;<br>y<p hidden id=k>', '<p class=a>[x\u00a0]<br></>[y]</><p hidden= id=#k></>'],
    ['<svg xmlns="http://www.w3.org/2000/svg"><a xlink:href=u /></svg>', '<svg><a xlink:href=u></></>'],
    [
      '<a @click=f><!--a--b--></a><template><i>t</i></template>',
      '<a _x0040_click=f><!--a- -b--></><template><i>[t]</></>',
    ],
    ['é€', '[é€]'],
    [Buffer.from('\xe9\x80', 'latin1'), '[é€]'],
    [Buffer.from('<meta charset=koi8-r>\xcd', 'latin1'), '[м]'],
  ])('reads %s', (html, events) => expect(body(html)).toBe(events));

  const page = (text) => Buffer.from(text, 'latin1');

  it.each([
    ['<meta charset="none">\xc3\xa9', 'é'],
    ['<meta charset="none"><meta charset=koi8-r>\xcd', 'м'],
    ['<meta charset=unicode>\xc3\xa9', 'é'],
    ['<meta charset=utf-32>\xe9', 'é'],
    ['<meta name=description content="on charset=koi8-r"><meta charset=utf-8>\xc3\xa9', 'é'],
    ['<!-- <meta charset=koi8-r> --><meta charset=iso-8859-1>\x80\x81', '€\x81'],
    [`<meta content="text/html; charset='windows-1251'" http-equiv=Content-Type>\xc3\xa9`, 'Г©'],
    [`<title>${'long '.repeat(1000)}</title><meta charset=koi8-r>\xcd`, 'м'],
    ['<?xml version="1.0" encoding="koi8-r"?>\xcd', 'м'],
    ['<meta charset=Shift_JIS>\x81\x60\x87\x40', '～①'],
    ['<meta charset=gb2312>\xe9\x46\x81\x30\x84\x36', '镕¥'],
    ['<meta charset=euc-kr>\x8c\x63', '똠'],
    ['<meta charset=iso-2022-jp>\x1b$BI=\x1b(B', '表'],
    ['\xef\xbb\xbf<meta charset=koi8-r>\xc3\xa9', 'é'],
  ])('finds the encoding as a browser does (%#)', (html, text) => expect(body(page(html))).toBe(`[${text}]`));

  it("takes the transport's encoding first, and passes over a server's unknown one", () => {
    const read = (encoding, uri) =>
      eventsOf(fromHtml({ ...documentOf(page('<meta charset=koi8-r>\xcd')), encoding, uri }));
    expect(read('latin1', 'http://example.test/')).toContain('[Í]');
    expect(read('none', 'http://example.test/')).toContain('[м]');
    expect(read('cp437', 'file:///a.html')).toContain('[═]');
    expect(errorOf(() => read('none', 'file:///a.html')).message).toMatch('not supported');
  });
});

describe('JSON input', () => {
  const read = (json) => eventsOf(fromJson(documentOf(json)));

  it.each([
    ['{"r": {"@_a": 1.10, "b": ["x", null], "#text": "t"}}', '<r a=1.10><b>[x]</><b></>[t]</>'],
    ['{"?xml": {"@_version": "1.0"}, "r": 12345678901234567890}', '<r>[12345678901234567890]</>'],
    ['\ufeff[true, [1]]', '<root><item>[true]</><item><item>[1]</></></>'],
    ['{"b c": "<\\"", "1": {}, "__proto__": ""}', '<root><b_x0020_c>[<"]</><_x0031_></><__proto__></></>'],
    ['{"p:r": {"q:s": "", "@_xmlns:p": "u", "@_xmlns": "v"}}', '<p:r><Q{v}q_x003A_s></></>'],
  ])('reads %s', (json, events) => expect(read(json)).toBe(events));

  it.each([
    ['{"a": 1,\n }', /^2:2 expected a JSON key/],
    ['["a', /^1:2 .*not closed/],
    ['1 2', /^1:3 /],
    ['{"r": {"@_a": []}}', /@_a must be/],
    ['"\\u0000"', /U\+0000/],
    ['['.repeat(2000), /nested/],
  ])('refuses bad JSON (%#)', (json, description) => expect(described(errorOf(() => read(json)))).toMatch(description));

  it('reads an ordered tree', () => {
    const options = {
      preserveOrder: true,
      ignoreAttributes: false,
      commentPropName: '#comment',
      cdataPropName: '#cdata',
    };
    const tree = new XMLParser(options).parse('<?xml version="1.0"?><r a="1">x<b>2</b><!--c--><![CDATA[<]]>y</r>');
    expect(eventsOf(fromOrderedTree('', tree))).toBe('<r a=1>[x]<b>[2]</><!--c-->[<y]</>');
    expect(errorOf(() => eventsOf(fromOrderedTree('', { r: 'x' }))).message).toMatch('preserveOrder');
  });

  it.each(['', '_x_', 'a b', '$', '_x0020_', '_x0020 ', '\u{f0000}', 'a:b'])(
    'maps the key %j to a name and back',
    (key) => {
      expect(escapeName(key)).toMatch(/^[A-Za-z_]\w*$/);
      expect(unescapeName(escapeName(key))).toBe(key);
    },
  );
});

describe('JSON output', () => {
  it.each([
    ['<?xml version="1.0"?>\n<r a="1">\n <b>007</b>\n <b/>\n</r>\n', '{"r":{"b":["007",""],"@_a":"1"}}'],
    ['<r a="&#10;&quot;"> &amp;lt; &#128512;<![CDATA[&amp;]]></r>', '{"r":{"#text":" &lt; 😀&amp;","@_a":"\\n\\""}}'],
    [
      '<constructor><__proto__ toString="1"/><a_x0020_b/></constructor>',
      '{"constructor":{"__proto__":{"@_toString":"1"},"a b":""}}',
    ],
    ['<!DOCTYPE a SYSTEM "a.dtd">\n<a/><!--c--><b/>', '{"a":"","b":""}'],
    [`<?p it's ?><r>x<?q "a ?>y<![CDATA[<?kept?>]]><!--<?--></r><?z?>`, '{"r":"xy<?kept?>"}'],
    ['only text', '"only text"'],
  ])('writes %j', (xml, json) => expect(JSON.stringify(JSON.parse(toJson(xml)))).toBe(json));

  it('has no limit on references', () => {
    expect(JSON.parse(toJson(`<r>${'&lt;&#233;'.repeat(100_000)}</r>`)).r).toHaveLength(200_000);
  });
});
