import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorCode, xpath } from '../support.ts';
import { bytesOf } from './support.ts';

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const HTML = { method: 'html', indent: 'no' };

function serialized(fragment, values = {}, characterMap = undefined) {
  return bytesOf(fragment, { 'omit-xml-declaration': 'yes', ...values }, '3.0', characterMap).toString();
}

describe('markup under 3.0 rules', () => {
  test.each([
    ['the declaration', '<a/>', { 'omit-xml-declaration': 'no' }, '<?xml version="1.0" encoding="UTF-8"?><a/>'],
    ['references', '<a b="&#9;&quot;">&#13;&#x85;&#x2028;é</a>', {}, '<a b="&#x9;&#34;">&#xD;&#x85;&#x2028;é</a>'],
    [
      'indentation',
      '<a> <b>x</b><c><d/></c></a>',
      { indent: 'yes' },
      '<a>\n   <b>x</b>\n   <c>\n      <d/>\n   </c>\n</a>\n',
    ],
    [
      'suppressed indentation',
      '<a><b><c/></b></a>',
      { indent: 'yes', 'suppress-indentation': 'b' },
      '<a>\n   <b><c/></b>\n</a>\n',
    ],
    [
      'CDATA around what the encoding lacks',
      '<a>x€y</a>',
      { encoding: 'us-ascii', 'cdata-section-elements': 'a' },
      '<a><![CDATA[x]]>&#x20ac;<![CDATA[y]]></a>',
    ],
    [
      'whitespace beside a document',
      '<a/> ',
      { 'doctype-system': 's', indent: 'no' },
      '<!DOCTYPE a\n  SYSTEM "s">\n<a/> ',
    ],
    ['normalization', '<a>e&#x301;</a>', { 'normalization-form': 'NFC' }, '<a>é</a>'],
    ['html by the first element', '<html><br/></html>', {}, '<!DOCTYPE HTML>\n<html><br></html>'],
    [
      'xhtml by the first element',
      `<html ${XHTML}><br/><p/></html>`,
      { indent: 'no' },
      `<html ${XHTML}><br /><p></p></html>`,
    ],
    [
      'html attributes',
      '<a href="é b" hidden="hidden" c="&lt;&amp;{"/>',
      HTML,
      '<a href="%C3%A9 b" hidden c="<&{"></a>',
    ],
    ['scripts', '<script>&lt;<b>&amp;</b></script>&lt;', HTML, '<script><<b>&</b></script>&lt;'],
    [
      'one content type',
      '<head><meta http-equiv="content-type" content="x"/></head>',
      HTML,
      '<head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8"></head>',
    ],
    [
      'SVG without a prefix',
      '<s:svg xmlns:s="http://www.w3.org/2000/svg"/>',
      HTML,
      '<svg xmlns="http://www.w3.org/2000/svg"/>',
    ],
  ])('%s', (_, fragment, values, expected) => expect(serialized(fragment, values)).toBe(expected));

  test('mapped characters are not escaped, and choose the quotation marks', () => {
    expect(serialized('<a b="«">«&lt;</a>', {}, { '«': '<%"' })).toBe(`<a b='<%"'><%"&lt;</a>`);
  });

  test.each([
    ['SEPM0004', '<a/><b/>', { 'doctype-system': 's' }],
    ['SEPM0004', '<a/>b', { 'doctype-system': 's', indent: 'yes' }],
    ['SEPM0009', '<a/>', { standalone: 'yes' }],
    ['SEPM0010', '<a/>', { 'undeclare-prefixes': 'yes' }],
    ['SEPM0016', '<a/>', { indent: 'perhaps' }],
    ['SERE0008', '<é/>', { encoding: 'us-ascii' }],
    ['SERE0014', '<p>&#x80;</p>', { method: 'html', version: '4.0' }],
    ['SERE0015', '<?a >?>', HTML],
    ['SESU0007', '<a/>', { encoding: 'runic' }],
    ['SESU0011', '<a/>', { 'normalization-form': 'tidy' }],
    ['SESU0013', '<a/>', { version: '7' }],
  ])('%s', (code, fragment, values) => expect(errorCode(() => serialized(fragment, values))).toBe(code));

  test('text survives any chunk boundary, in UTF-8 and UTF-16', () => {
    const pieces = fc.array(fc.constantFrom('a', 'é', '€', '😀', '&amp;', '&#x85;'), { minLength: 1, maxLength: 9 });
    const property = fc.property(pieces, (parts) => {
      const xml = `<a>${parts.join('').repeat(30_000 / parts.length)}</a>`;
      const wide = bytesOf(xml, { 'omit-xml-declaration': 'yes', encoding: 'UTF-16' }, '3.0');
      return serialized(xml) === xml && wide.toString('utf16le') === `\ufeff${xml}`;
    });
    fc.assert(property, { seed: 7, numRuns: 15 });
  });
});

describe('sequences', () => {
  test.each([
    ['(1, 2, /a, [3, 4])', '', '1 2<a b="c"/>3 4'],
    ['(1, /a)', '"item-separator": "|"', '1|<a b="c"/>'],
    [
      'map{"a": [1.5, (), true(), "/😀"]}',
      '"method": "json", "encoding": "ascii"',
      '{"a":[1.5,null,true,"\\/\\uD83D\\uDE00"]}',
    ],
    ['map{"a": [1], "b": []}', '"method": "json", "indent": true()', '{\n  "a": [\n    1\n  ],\n  "b": []\n}'],
    ["(map{1: (1e0, '\"')}, /a/@b, true#0)", '"method": "adaptive"', 'map{1:(1.0e0,"""")}\nb="c"\nfn:true#0'],
  ])('%s with {%s}', (value, options, expected) => {
    expect(xpath(`serialize(${value}, map{${options}})`, '<a b="c"/>')).toBe(expected);
  });

  test.each([
    ['SENR0001', '/a/@b', 'xml'],
    ['SERE0020', '1e0 div 0', 'json'],
    ['SERE0021', 'true#0', 'json'],
    ['SERE0022', 'map{1: 1, "1": 2}', 'json'],
    ['SERE0023', '(1, 2)', 'json'],
  ])('%s', (code, value, method) => {
    expect(errorCode(() => xpath(`serialize(${value}, map{"method": "${method}"})`, '<a b="c"/>'))).toBe(code);
  });
});
