import { describe, expect, test } from 'vitest';
import { errorCode, stylesheet } from '../../support.ts';
import { pipe } from './pipe.ts';
import { trials } from './trials.ts';

const CODES = '<t><e k="a" i="A"/><e k="b" i="B"/></t>';
const NESTED = '<r i="0"><a i="1" k="b"><b i="2"/><a i="3" k="a"><b i="4"/></a></a><a i="5" k="b"><b i="6"/></a></r>';
const DECLARATIONS = `<xsl:output method="text"/><xsl:key name="c" match="e" use="@k"/>
  <xsl:variable name="codes" select="doc('codes.xml')"/><xsl:variable name="all" select="/r/a"/>`;

const show = (nodes) => `<xsl:for-each select="${nodes}">{(@i, .)[1]};</xsl:for-each>`;
const groups = (population, body, key = '1') =>
  `<xsl:for-each-group select="${population}" group-adjacent="${key}">${body}</xsl:for-each-group>`;

function run(body, { rules = '', xml = NESTED, ...options } = {}) {
  const style = stylesheet(
    `${DECLARATIONS}<xsl:template match="/">${body}</xsl:template>${rules}`,
    '3.0',
    'expand-text="yes"',
  );
  const { results, streamed } = pipe(style, xml, { files: { 'codes.xml': CODES }, ...options });
  return [results.map(([, text]) => text).join(''), streamed];
}

describe('order, identity and duplicates while streaming', () => {
  test.each([
    ['a step to a lookup document', show("r/a/key('c', @k, $codes)"), 'B;'],
    ['the same from records that nest', show("//a/key('c', @k, $codes)"), 'A;B;'],
    ['the input, read again, among other documents', `{($codes | doc('input.xml'))/*/name()}`, 'r t'],
    ['members that nest', groups('//a', '{count(current-group()//b)}'), '3'],
    ['the outermost members', groups('//a', show('outermost(current-group())')), '1;5;'],
    ['a member inside another', groups('//a', '{current-group()[2] is current-group()[1]/a}'), 'true'],
    ['the order of members', groups('//b', '{current-group()[3] >> current-group()[2]}'), 'true'],
    ['the ancestors of members', groups('r/a/b', show('current-group()/ancestor::*/@i')), '0;1;5;'],
    ['members from a lookup document', groups("r/a!key('c', @k, $codes)", '{count(current-group() | $codes//e)}'), '2'],
    ['the document element from a comment', groups('//comment()', '{name(/*)}'), 'r', '<!--c--><r/>'],
  ])('%s', (_, body, expected, xml = NESTED) => {
    expect(run(body, { xml })).toEqual([expected, true]);
  });
});

describe('what would differ gets a tree', () => {
  const captured = (content, use) => `<xsl:variable name="v" as="item()*">${content}</xsl:variable>${use}`;

  test.each([
    ['an attribute that the records share', show('r/a/(../@i)'), '0;'],
    [
      'the input, read again',
      `<xsl:for-each select="r/a">{. is doc('input.xml')/r/a[1]};</xsl:for-each>`,
      'true;false;',
    ],
    ['xsl:evaluate beside a global that reads it', `<xsl:evaluate xpath="'f:n()'"/>`, '2'],
    ['sorted groups', groups('r/a', '<xsl:sort select="@i"/>{count(following-sibling::*)}', '@i'), '10'],
    [
      'members that outlive their group',
      captured(groups('r/a', '<xsl:sequence select="."/>'), '{count($v/../*)}'),
      '2',
    ],
    [
      'nodes in a copied array',
      captured('<xsl:for-each select="r/a"><xsl:copy-of select="[.]"/></xsl:for-each>', show('$v?*')),
      '1;5;',
    ],
    [
      'a member and a node that is not one',
      `<xsl:variable name="i" select="/*/@i"/>${groups('r/a', '{../@i is $i}')}`,
      'true',
    ],
    [
      'a function that does not say what it sees',
      '<xsl:for-each select="r/a">{path()};</xsl:for-each>',
      '/Q{}r[1]/Q{}a[1];/Q{}r[1]/Q{}a[2];',
    ],
  ])('%s', (_, body, expected) => {
    const rules = '<xsl:function name="f:n" visibility="public"><xsl:sequence select="count($all)"/></xsl:function>';
    expect(run(body, { rules })).toEqual([expected, false]);
  });

  test('a key that reads the input', () => {
    const body = `<xsl:for-each select="r/a">{count(key('counted', @k, $codes))}</xsl:for-each>`;
    const rules = '<xsl:key name="counted" match="e[count($all) = 2]" use="@k"/>';
    expect(run(body, { rules })).toEqual(['11', false]);
  });

  test('a tunnel parameter inside xsl:result-document', () => {
    const body =
      '<xsl:apply-templates select="r/a"><xsl:with-param name="top" select="." tunnel="yes"/></xsl:apply-templates>';
    const rules = `<xsl:template match="a"><xsl:result-document href="{@i}"><xsl:apply-templates select="b"/></xsl:result-document></xsl:template>
      <xsl:template match="b"><xsl:param name="top" tunnel="yes"/>{count($top//b)}</xsl:template>`;
    expect(run(body, { rules })).toEqual(['33', false]);
  });

  test('an outer xsl:source-document that an inner one reads', () => {
    const inner =
      '<xsl:source-document href="input.xml"><xsl:for-each select="r/a">{count($outer//b)}</xsl:for-each></xsl:source-document>';
    const body = `<xsl:source-document href="input.xml"><xsl:variable name="outer" select="."/>${inner}</xsl:source-document>`;
    expect(run(body)[0]).toBe('33');
  });
});

test.each([
  ['a loop', (copy) => `<xsl:for-each select="r/a">${copy}</xsl:for-each>`],
  ['a group', (copy) => groups('r/a', copy, '@*')],
])('an attribute that %s copies to an outer element outlives its record', (_, around) => {
  const style = stylesheet(
    `<xsl:template match="/"><e>${around('<xsl:copy-of select="@*"/>')}</e></xsl:template>`,
    '3.0',
  );
  const { results, streamed } = pipe(style, '<r><a i="1"/><a j="2"/><a k="3"/></r>', { sizes: [4] });
  expect([results[0][1], streamed]).toEqual([expect.stringContaining('<e i="1" j="2" k="3"/>'), true]);
});

test('a variable that is never read does not hide an error in the input', () => {
  const body = '<xsl:variable name="n" select="count(r/a)"/><xsl:if test="$codes/none">{$n}</xsl:if>';
  expect(() => run(body, { xml: '<r><a/><a></b></r>' })).toThrow(expect.objectContaining({ phase: 'read-input' }));
});

test('a result cannot be written over the streamed input', () => {
  const body = '<xsl:result-document href="input.xml"><xsl:copy-of select="r/a"/></xsl:result-document>';
  expect([undefined, false].map((stream) => errorCode(() => run(body, { stream })))).toEqual(['XTDE1500', 'XTDE1500']);
});

// scripts/compare-streaming.mjs makes a long run of these.
test('random stylesheets give the same results with and without streaming', () => {
  const { tally, differences } = trials(6, 500);
  expect(differences.slice(0, 1)).toEqual([]);
  expect(tally.streamed).toBeGreaterThan(200);
}, 600_000);
