import { describe, expect, it } from 'vitest';
import { stylesheet, transform, xpath } from '../support.ts';
import { bytesOf } from './support.ts';

// Each result is what Saxon-HE 12.5 writes.
const written = (fragment, values) => bytesOf(fragment, values, 'saxon').toString();
const evaluated = (expression, xml = undefined) => xpath(expression, xml, { rules: 'saxon' });
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const META = '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">';
const BARE = { 'omit-xml-declaration': 'yes' };
const LONG = `a="${'x'.repeat(40)}" b="${'y'.repeat(40)}"`;

describe("Saxon's XML", () => {
  it.each([
    ['<r xmlns:z="u" xmlns="d" xmlns:B="v" xmlns:a="w"/>', BARE, '<r xmlns="d" xmlns:B="v" xmlns:a="w" xmlns:z="u"/>'],
    ['<!--c--><r/>', { ...BARE, indent: 'yes' }, '<!--c--><r/>\n'],
    ['<r/>', { ...BARE, 'doctype-system': 's' }, '\n<!DOCTYPE r\n  SYSTEM "s">\n<r/>'],
    ['<?p?><r/>', { ...BARE, indent: 'yes', 'doctype-system': 's' }, '\n<?p?>\n<!DOCTYPE r\n  SYSTEM "s">\n<r/>\n'],
    [
      `<r xml:space="preserve"><e ${LONG}/></r>`,
      { ...BARE, indent: 'yes' },
      `<r xml:space="preserve"><e ${LONG}/></r>\n`,
    ],
  ])('writes %s with %j', (fragment, values, expected) => {
    expect(written(fragment, values)).toBe(expected);
  });

  it.each([
    ['<r>', '<r>\tx</r>\n'],
    ['<r xml:space="preserve">', '<r xml:space="preserve">\n\tx</r>\n'],
  ])('indents pieces of whitespace that follow one another in %s', (tag, expected) => {
    const template = `<xsl:template match="/">${tag}<xsl:apply-templates/></r></xsl:template>`;
    const style = stylesheet(`<xsl:output indent="yes" omit-xml-declaration="yes"/>${template}`, '3.0');
    expect(transform(style, '<a>\n<b>\t</b>x</a>', { rules: 'saxon' })).toBe(expected);
  });

  it('lists namespaces by their prefixes, and xml last', () => {
    const lists = "string-join((in-scope-prefixes(*), '|', */namespace::*/name()), ',')";
    expect(evaluated(lists, '<a xmlns:z="u" xmlns="d" xmlns:b="v"/>')).toBe(',b,z,xml,|,,b,z,xml');
  });

  it('begins an indented string with a line break, unless it is told to omit the declaration', () => {
    expect(evaluated("serialize(., map { 'indent': true() })", '<a/>')).toBe('\n<a/>\n');
    expect(evaluated("serialize(., map { 'indent': true(), 'omit-xml-declaration': true() })", '<a/>')).toBe('<a/>\n');
  });
});

describe("Saxon's HTML", () => {
  const html = (fragment, values = {}) => written(fragment, { method: 'html', ...values });

  it('has no whitespace before the first element of XHTML 5', () => {
    const values = { ...BARE, method: 'xhtml', 'html-version': '5', indent: 'no' };
    expect(written(' <!--c--> <a> </a> ', values)).toBe('<!--c--><a> </a> ');
  });

  it('replaces a meta that gives the charset, and breaks no line without indentation', () => {
    expect(html('<html><head><meta charset="x"/></head></html>', { indent: 'no' })).toBe(
      `<!DOCTYPE HTML><html><head>${META}</head></html>`,
    );
  });

  it('indents around blocks, and inside text', () => {
    expect(html('<div><span>a</span><p>x\n  y</p>text<foo/><!--c--><pre>a\n b</pre></div>')).toBe(
      '<div><span>a</span><p>x\n      y</p>text\n   <foo></foo>\n   <!--c-->\n   <pre>a\n b</pre>\n</div>',
    );
  });

  it('wraps a long line by its characters', () => {
    expect(html(`<p>${'é😀 '.repeat(30)}</p>`)).toBe(`<p>${'é😀 '.repeat(27)}é😀\n   é😀 é😀 </p>`);
  });

  it('knows a boolean attribute by its element, and the void elements of every version', () => {
    expect(html('<p checked="checked"><input checked="checked"/><wbr/></p>', { version: '4.0' })).toBe(
      '<p checked="checked"><input checked><wbr></p>',
    );
  });

  it('puts the document type of indented XHTML beside the declaration', () => {
    expect(written('<html/>', { method: 'xhtml', indent: 'yes', 'doctype-system': 's' })).toBe(
      `${DECLARATION}<!DOCTYPE html\n  SYSTEM "s">\n<html></html>`,
    );
  });
});

describe("Saxon's JSON", () => {
  const json = (value) => evaluated(`serialize(${value}, map { 'method': 'json', 'indent': true() })`);

  it('keeps short maps and arrays on one line', () => {
    expect(json("[map { 'a': [1, 2] }, [], map { 'a': [1], 'b': () }]")).toBe(
      '[\n  { "a":[ 1, 2 ] },\n  [  ],\n  {\n    "a": [ 1 ],\n    "b": null\n  }\n]',
    );
    expect(json('array { (1 to 16) ! true() }')).not.toContain('\n');
    expect(json('array { (1 to 17) ! true() }')).toContain('\n');
  });

  it('writes doubles without an exponent', () => {
    expect(json('[1e6, 1e-7, 1e21, 0e0]')).toBe('[ 1000000, 0.0000001, 1.0E21, 0.0E0 ]');
  });

  it('has its own layout for xml-to-json', () => {
    expect(evaluated(`xml-to-json(json-to-xml('{"a":1,"b":[1,2]}'), map { 'indent': true() })`)).toBe(
      '\n { "a" : 1,\n  "b" : \n  [ 1,\n   2 ] }',
    );
  });

  it('lists the entries of a map by their hash codes', () => {
    const entries = '{"name":1,"id":2,"type":3,"children":4,"zebra":5,"a":6}';
    expect(evaluated(`map:keys(map ${entries})`)).toBe('a zebra name type id children');
    expect(evaluated(`map ${entries}?*`)).toBe('6 5 1 3 2 4');
    expect(evaluated(`map:for-each(parse-json('${entries}'), function($k, $v) { $k })`)).toBe(
      'zebra a children name id type',
    );
    expect(evaluated('map:keys(map { 1: 0, 33: 0, 2: 0, 32: 0, -1: 0 })')).toBe('32 1 33 2 -1');
  });
});
