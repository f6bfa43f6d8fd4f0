import { describe, expect, it } from 'vitest';
import { withXInclude } from '../../src/tree/xinclude.ts';
import { described, documentOf, errorOf, eventsOf } from './events.ts';

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const files = {
  'a.xml': '<!--c--><a><b xml:id="k">1</b><b>2</b></a>',
  'sub/outer.xml': `<o ${XI}><xi:include href="inner.xml"/><xi:include href="../a.xml" xpointer="k"/></o>`,
  'sub/inner.xml': '<i/>',
  'note.txt': '<é>',
  'old.txt': Buffer.from('\xe9', 'latin1'),
  'loop.xml': `<l ${XI}>\n<xi:include href="loop.xml"/></l>`,
  'bad.xml': '\n\n<a>',
};
const read = (content, select) => eventsOf(withXInclude(documentOf(`<r ${XI}>${content}</r>`, files), select));

it.each([
  ['<xi:include href="a.xml"/>', '<!--c--><a><b xml:id=#k>[1]</><b>[2]</></>'],
  ['<xi:include href="a.xml" xpointer="element(none) element(/1/2)"/>', '<b>[2]</>'],
  ['<xi:include href="sub/outer.xml"/>', '<o xml:base=sub/outer.xml><i></><b xml:id=#k xml:base=../a.xml>[1]</></>'],
  ['<xi:include href="sub/outer.xml" xpointer="k"/>', '<b xml:id=#k xml:base=a.xml>[1]</>'],
  ['x<xi:include href="note.txt" parse="text"/>y', '[x<é>y]'],
  ['<xi:include href="old.txt" parse="text" encoding="latin1"/>', '[é]'],
  ['<s xml:id="s">1</s><xi:include xpointer="s"/>', '<s xml:id=#s>[1]</><s xml:id=#s>[1]</>'],
  [
    '<xi:include href="none"><xi:fallback>f<xi:include href="a.xml" xpointer="k"/></xi:fallback></xi:include>',
    '[f]<b xml:id=#k>[1]</>',
  ],
  ['<d xmlns="u"><xi:include href="a.xml" xpointer="k"/></d>', '<Q{u}d><b xml:id=#k>[1]</></>'],
])('includes %s', (content, events) => expect(read(content)).toBe(`<r>${events}</>`));

it('hands xpointer() to the evaluator, with its namespaces', () => {
  const asked = [];
  const select = (xpath, namespaces, document) => {
    asked.push(xpath, namespaces.lookup('p'));
    return document.elements()[0].elements().slice(1);
  };
  expect(read(`<xi:include href="a.xml" xpointer="xmlns(p=u) xpointer(f('^)'))"/>`, select)).toBe('<r><b>[2]</></>');
  expect(asked).toEqual(["f(')')", 'u']);
});

it.each([
  ['\n<xi:include href="none.xml"/>', /^2:1 cannot read none.xml/],
  ['<xi:include href="a.xml" xpointer="none"/>', /identifies nothing/],
  ['<xi:include href="loop.xml"/>', /^2:1 .*includes itself/],
  ['<xi:include href="bad.xml"><xi:fallback/></xi:include>', /^3:4 the document ends/],
  ['<xi:include href="a.xml#k"/>', /fragment/],
  ['<xi:include href="a.xml" parse="html"/>', /xml or text/],
  ['<xi:fallback/>', /child of xi:include/],
])('refuses %j', (content, description) => expect(described(errorOf(() => read(content)))).toMatch(description));

describe('as the document element', () => {
  const top = (attributes, content = '') => {
    const both = (_xpath, _namespaces, document) => document.elements()[0].elements();
    return eventsOf(withXInclude(documentOf(`<xi:include ${XI} ${attributes}>${content}</xi:include>`, files), both));
  };

  it('gives one element', () => {
    expect(top('href="a.xml"')).toBe('<!--c--><a><b xml:id=#k>[1]</><b>[2]</></>');
    expect(top('href="none"', '<xi:fallback> <f> </f> </xi:fallback>')).toBe('<f>[ ]</>');
  });

  it.each([
    ['href="a.xml" xpointer="xpointer(//b)"', '', 'several'],
    ['href="note.txt" parse="text"', '', 'text'],
    ['href="none"', '<xi:fallback><f/>x</xi:fallback>', 'text'],
    ['href="none"', '<xi:fallback><!--c--></xi:fallback>', 'none'],
  ])('refuses %s with %j', (attributes, content, what) => {
    expect(described(errorOf(() => top(attributes, content)))).toMatch(new RegExp(`^1:1 .*this gives ${what}`));
  });
});
