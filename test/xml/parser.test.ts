import { describe, expect, it } from 'vitest';
import { baseUriOf } from '../../src/tree/base-uri.ts';
import { parseDocument } from '../../src/tree/document-builder.ts';
import { Forest } from '../../src/tree/tree.ts';
import { SubsetCache } from '../../src/xml/dtd/subset-cache.ts';
import { NameTable } from '../../src/xml/names.ts';
import { BASE, described, documentOf, errorOf, eventsOf } from './events.ts';

const read = (xml, files, options) => eventsOf(documentOf(xml, files), options);
const treeOf = (xml, files) => parseDocument(new Forest(new NameTable()), documentOf(xml, files));
const withDtd = (subset, body) => `<!DOCTYPE r [${subset}]>${body}`;

describe('well-formed documents', () => {
  it.each([
    ['merged text', '<r>a&amp;&#x1F600;<![CDATA[<]]]]>&#233;]b</r>', '<r>[a&😀<]]é]b]</>'],
    ['line ends', '<r a="1\r\n2">x\r\ny\rz&#13;</r>', '<r a=1 2>[x\ny\nz\r]</>'],
    ['attribute whitespace', `<r a=" 1\t&#9;'" b = '"'/>`, `<r a= 1 \t' b="></>`],
    ['prolog and epilog', "<?xml version='1.1'?>\n<!--a--><r ></r\n> <?p  d ?>", '<!--a--><r></><?p d ?>'],
    ['namespaces', '<r xmlns="u" a="1"><s xmlns=""/></r>', '<Q{u}r a=1><s></></>'],
    ['xml:id', '<r xml:id=" k "/>', '<r xml:id=#k></>'],
    ['names that begin alike', '<r><a b="1"/><a bc="2"/><ab/><a/></r>', '<r><a b=1></><a bc=2></><ab></><a></></>'],
    ['markup in an entity', withDtd('<!ENTITY e "1<b>2</b>3">', '<r>x&e;y</r>'), '<r>[x1]<b>[2]</>[3y]</>'],
    ['entities in attributes', withDtd('<!ENTITY a "&b;\n"><!ENTITY b "&#38;#60;">', '<r v="&a;"/>'), '<r v=< ></>'],
    ['the first declaration', withDtd('<!ENTITY e "1"><!ENTITY e "2">', '<r>&e;</r>'), '<r>[1]</>'],
    ['defaults and types', withDtd('<!ATTLIST r k ID #IMPLIED s (x|y) " y ">', '<r k=" a "/>'), '<r k=#a s=y></>'],
    ['a default namespace', withDtd('<!ATTLIST r xmlns CDATA #FIXED "u">', '<r/>'), '<Q{u}r></>'],
    ['brackets in a subset', withDtd('<!-- ]> \' --><?p ]> ?><!ENTITY e "]>">', '<r>&e;</r>'), '<r>[]>]</>'],
    ['content models', withDtd('<!ELEMENT r ((a|b)+,c?)*><!ELEMENT a (#PCDATA|b)*>', '<r/>'), '<r></>'],
  ])('%s', (_, xml, events) => expect(read(xml)).toBe(events));

  it('drops whitespace in element content only when asked to', () => {
    const xml = withDtd('<!ELEMENT r (a)*><!ELEMENT a (#PCDATA)>', '<r> <a> </a>x </r>');
    expect(read(xml)).toBe('<r>[ ]<a>[ ]</>[x ]</>');
    expect(read(xml, {}, { dropsIgnorableSpace: true })).toBe('<r><a>[ ]</>[x ]</>');
  });

  it('reads a fragment', () => {
    expect(read('<?xml encoding="UTF-8"?>a<b/> <c/>z', {}, { fragment: true })).toBe('[a]<b></>[ ]<c></>[z]');
  });

  it('gives records that declare the same namespaces one scope', () => {
    const records = treeOf(`<r>${'<a xmlns="u" xmlns:p="v"/><b xmlns="w"/>'.repeat(3)}</r>`)
      .elements()[0]
      .elements();
    expect(new Set(records.map(({ tree, index }) => tree.scope(index))).size).toBe(2);
  });
});

describe('external parts', () => {
  const files = {
    'dtd/main.dtd': `<?xml encoding="UTF-8"?><!ENTITY % draft "IGNORE"><!ENTITY % common "lang CDATA 'en'">
      <![%draft;[<!ENTITY state "draft"><![IGNORE[ ? ]]>]]><!ENTITY state "final"><!ATTLIST r %common;>
      <!ENTITY % more SYSTEM "more.ent">%more;`,
    'dtd/more.ent': '<!ENTITY part SYSTEM "../text/part.xml"><!ENTITY logo PUBLIC "p" "logo.png" NDATA png>',
    'text/part.xml': 'one<p>two</p>',
  };
  const doctype = (subset = '') => `<!DOCTYPE r SYSTEM "dtd/main.dtd" [${subset}]>`;

  it('follows parameter entities and conditional sections, the internal subset first', () => {
    expect(read(`${doctype()}<r>&state;&part;</r>`, files)).toBe('<r lang=en>[finalone]<p>[two]</></>');
    expect(read(`${doctype('<!ENTITY % draft "INCLUDE">')}<r>&state;</r>`, files)).toBe('<r lang=en>[draft]</>');
  });

  it('shares a parsed subset only where that changes nothing', () => {
    const subsets = new SubsetCache();
    const cached = (subset, all = files) =>
      eventsOf({ ...documentOf(`${doctype(subset)}<r>&state;</r>`, all), subsets });
    expect(cached('')).toBe('<r lang=en>[final]</>');
    expect(cached('<!ENTITY other "x">')).toBe('<r lang=en>[final]</>');
    expect(cached('<!ENTITY % draft "INCLUDE">')).toBe('<r lang=en>[draft]</>');
    expect(cached('<!ENTITY state "own"><!ATTLIST r lang CDATA "fr">')).toBe('<r lang=fr>[own]</>');
    expect(cached('', { ...files, 'dtd/more.ent': '<!ATTLIST r n CDATA "1">' })).toBe('<r lang=en n=1>[final]</>');
  });

  it('keeps the base URIs of entities', () => {
    const document = treeOf(`${doctype()}<r>&part;<q/></r>`, files);
    expect(document.elements()[0].elements().map(baseUriOf)).toEqual([`${BASE}text/part.xml`, `${BASE}main.xml`]);
    const logo = document.tree.origin(0).unparsedEntities.get('logo');
    expect(logo).toEqual({ systemId: `${BASE}dtd/logo.png`, publicId: 'p' });
  });

  it('skips a missing DTD with a warning, until an entity of it is needed', () => {
    const warnings = [];
    expect(read(`${doctype()}<r/>`, {}, { warn: ({ message }) => warnings.push(message) })).toBe('<r></>');
    expect(warnings).toEqual(['the DTD is skipped: cannot read dtd/main.dtd']);
    expect(described(errorOf(() => read(`${doctype()}<r>&state;</r>`)))).toMatch(/not declared.*dtd\/main.dtd/);
  });

  it('holds a standalone document to its word', () => {
    const xml = `<?xml version="1.0" standalone="yes"?>${doctype()}<r>&state;</r>`;
    expect(errorOf(() => read(xml, files)).message).toMatch('standalone');
  });

  it('places an error in the file that has it', () => {
    const { place } = errorOf(() => read(`${doctype()}<r/>`, { 'dtd/main.dtd': '\n <!ELEMENT r (a,b|c)>' }));
    expect(place).toMatchObject({ uri: `${BASE}dtd/main.dtd`, line: 2, column: 2 });
  });
});

describe('faults', () => {
  it.each([
    ['', /^1:1 the document is empty/],
    ['\n<?xml version="1.0"?><r/>', /^2:1 .*very start.*blank line/],
    ['<?xml encoding="UTF-8"?><r/>', /^1:1 .*version is required/],
    ['<r>\né & b</r>', /^2:3 a bare & must be written &amp;/],
    ['<r a="?x=1&y=2"/>', /^1:11 a bare &/],
    ['<r>&nbsp;</r>', /^1:4 .*write &#160;/],
    ['<r>1 < 2</r>', /^1:6 .*&lt;/],
    ['<r>&#0;</r>', /^1:4 &#0; does not refer/],
    ['<r>\x01</r>', /^1:4 .*U\+0001/],
    ['<r>\uffff</r>', /^1:4 .*U\+FFFF/],
    ['<r>]]></r>', /^1:4 /],
    ['<r>\n<a>\n</b></r>', /^3:1 expected <\/a>, but found <\/b>.*line 2/],
    ['<p><br></p>', /--from html/],
    ['{"a": 1}', /--from json/],
    ['<r><a>', /^1:7 the document ends before <a>/],
    ['<r/><r/>', /^1:5 .*one root/],
    ['<r/>x', /^1:5 .*after the root/],
    ['<r a=1/>', /^1:6 .*quotes/],
    ['<r a="1"b="2"/>', /^1:9 expected a space/],
    ['<r a="1" a="2"/>', /^1:10 .*twice/],
    ['<r xmlns:p="u" xmlns:q="u" p:a="" q:a=""/>', /twice/],
    ['<p:r/>', /^1:1 the prefix p is not declared/],
    ['<r xmlns:p=""/>', /empty namespace/],
    ['<r xmlns:xml="u"/>', /each other/],
    ['<r><!-- a -- b --></r>', /^1:11 /],
    [withDtd('<!ENTITY a "&b;"><!ENTITY b "&a;">', '\n<r>&a;</r>'), /^2:4 the entity a refers to itself/],
    [withDtd('<!ENTITY a "<b>">', '<r>&a;</b></r>'), /does not end there/],
    [withDtd('<!ENTITY a "</r>">', '<r>&a;'), /no start tag/],
    [withDtd('<!ENTITY a "<">', '<r v="&a;"/>'), /&lt;/],
    [withDtd('<!ENTITY % t "CDATA">\n<!ATTLIST r a %t; "">', '<r/>'), /^2:1 in the internal subset/],
  ])('%j', (xml, description) => expect(described(errorOf(() => read(xml)))).toMatch(description));

  it('counts lines and columns far into a document', () => {
    const xml = `<r>${'<a/>\n'.repeat(40_000)}${'<b>é</b>'.repeat(40_000)}<c d/></r>`;
    expect(described(errorOf(() => read(xml)))).toMatch(/^40001:320005 expected =.*near: .*<c d\/>/);
  });
});

describe('limits', () => {
  const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
  const doubling = Array.from({ length: 40 }, (_, i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`).join('');
  const bomb = `<!ENTITY e0 "${'x'.repeat(200)}">${doubling}`;
  const chain = Array.from({ length: 300 }, (_, i) => `<!ENTITY e${i} "&e${i + 1};">`).join('');

  it('reads a deep document', () => expect(treeOf(nested(100_000)).tree.size).toBe(100_001));

  it.each([
    ['depth', nested(100_001)],
    ['expansion in text', withDtd(bomb, '<r>&e40;</r>')],
    ['expansion in an attribute', withDtd(bomb, '<r a="&e40;"/>')],
    ['one large entity many times', withDtd(`<!ENTITY e "${'x'.repeat(50_000)}">`, `<r>${'&e;'.repeat(5000)}</r>`)],
    ['nesting of entities', withDtd(chain, '<r>&e0;</r>')],
  ])('refuses too much %s', (_, xml) => expect(errorOf(() => treeOf(xml)).code).toBe('XRLM0001'));

  it('allows as many small references as the input has room for', () => {
    const xml = withDtd('<!ENTITY e "0123456789">', `<r>${'&e;'.repeat(900_000)}</r>`);
    expect(treeOf(xml).tree.store.length).toBe(9_000_000);
  });
});
