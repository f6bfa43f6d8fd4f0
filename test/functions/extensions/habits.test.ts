import { expect, test } from 'vitest';
import { errorCode, stylesheet, transform } from '../../support.ts';

const attribute = (name, value) => `<xsl:attribute name="${name}">${value}</xsl:attribute>`;
const SETS = `<xsl:attribute-set name="s" use-attribute-sets="a b">${attribute('s', 's')}</xsl:attribute-set>
  <xsl:attribute-set name="a">${attribute('x', 'a')}${attribute('s', 'a')}</xsl:attribute-set>
  <xsl:attribute-set name="b">${attribute('b', 'b')}${attribute('x', 'b')}</xsl:attribute-set>
  <xsl:attribute-set name="computed">${attribute("{'l'}", 'c')}${attribute("{'r'}", 'c')}</xsl:attribute-set>
  <xsl:attribute-set name="over" use-attribute-sets="computed">${attribute('l', 'o')}${attribute('r', 'o')}</xsl:attribute-set>`;

function outcome(body, rules) {
  const style = stylesheet(`${SETS}<xsl:template match="/">${body}</xsl:template>`, '1.0');
  const run = () => transform(style, '<r xmlns:p="urn:p" xmlns:q="urn:q"/>', { rules }).trim();
  return errorCode(run) ?? run();
}

test.each([
  ['attribute sets', '<e xsl:use-attribute-sets="s"/>', '<e s="s" x="a" b="b"/>', '<e s="s" x="b" b="b"/>'],
  ['computed names in a used set', '<e xsl:use-attribute-sets="over"/>', '<e l="c" r="o"/>', '<e l="o" r="o"/>'],
  [
    'a nameless processing instruction',
    '<e><xsl:processing-instruction>a</xsl:processing-instruction></e>',
    '<e/>',
    'XTSE0010',
  ],
  [
    'a stray after the last branch',
    '<xsl:choose><xsl:when test="1"><e/></xsl:when><x/></xsl:choose>',
    '<e/>',
    'XTSE0010',
  ],
  [
    'a stray that hides a branch',
    '<xsl:choose><xsl:when test="0"/><x/><xsl:otherwise/></xsl:choose>',
    'XTSE0010',
    'XTSE0010',
  ],
  [
    'a namespace that is declared again',
    '<xsl:if test="1" xmlns:p="urn:p" xmlns:q="urn:q"><e xmlns:q="urn:q"/></xsl:if>',
    '<e xmlns:q="urn:q"/>',
    '<e xmlns:q="urn:q" xmlns:p="urn:p"/>',
  ],
  [
    'the last digit of a number',
    `<xsl:variable name="v">8.03</xsl:variable><e a="{9.97} {number('9.97')} {$v + 0} {0.6575469970703125}"/>`,
    '<e a="9.970000000000001 9.970000000000001 8.029999999999999 0.657546997070312"/>',
    '<e a="9.97 9.97 8.03 0.6575469970703125"/>',
  ],
  ['empty braces', '<e a="x{}y"/>', '<e a="xy"/>', 'XPST0003'],
  ['an unknown function never called', '<e><xsl:if test="x and ends-with(1, 2)"/></e>', '<e/>', 'XPST0017'],
  ['an unknown function that is called', '<e><xsl:if test="concat(1)">x</xsl:if></e>', 'XPST0017', 'XPST0017'],
  ['an unknown key', `<e><xsl:copy-of select="key('k', 1)"/></e>`, '<e/>', 'XTDE1260'],
  [
    'a missing template never called',
    '<e><xsl:if test="x"><xsl:call-template name="t"/></xsl:if></e>',
    '<e/>',
    'XTSE0650',
  ],
  [
    'undeclared prefixes never reached',
    '<e><xsl:if test="x and (u:f(a/u:b[u:*]) or $u:v)"><xsl:value-of select="@u:a"/></xsl:if></e>',
    '<e/>',
    'XPST0081',
  ],
  ['an undeclared prefix that is reached', '<xsl:copy-of select="r/u:a[b]"/>', 'XPST0081', 'XPST0081'],
  ['an undeclared prefix in a pattern', '<xsl:if test="x"><xsl:number count="u:a"/></xsl:if>', 'XPST0081', 'XPST0081'],
  [
    'exclusion on a literal element',
    '<e xmlns:p="urn:p" xsl:exclude-result-prefixes="p"/>',
    '<e xmlns:p="urn:p"/>',
    '<e/>',
  ],
])('%s, as in xsltproc and as in XSLT 1.0', (_, body, habit, standard) => {
  expect(outcome(body, 'xsltproc')).toBe(habit);
  expect(outcome(body, '1.0')).toBe(standard);
});

test.each(['xsltproc', '1.0'])("namespaces are declared in xsltproc's order under %s rules", (rules) => {
  const body = '<xsl:element name="e" namespace="urn:e"><xsl:copy-of select="r/namespace::*"/></xsl:element>';
  expect(outcome(body, rules)).toBe('<e xmlns="urn:e" xmlns:q="urn:q" xmlns:p="urn:p"/>');
});

test.each([
  ['xsltproc', '<e/>'],
  ['1.0', '<e xmlns:p="urn:p"/>'],
])('what an included module excludes, under %s rules', (rules, expected) => {
  const root = '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:q="urn:p"';
  const files = { 'part.xsl': `${root} exclude-result-prefixes="q"/>` };
  const declarations = '<xsl:include href="part.xsl"/><xsl:template match="/"><e/></xsl:template>';
  expect(transform(stylesheet(declarations, '1.0', 'xmlns:p="urn:p"'), '<r/>', { rules, files }).trim()).toBe(expected);
});

test('xsltproc needs no version, and writes any public identifier', () => {
  const style = `<xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:output omit-xml-declaration="yes" doctype-public="{p}" doctype-system="s"/>
    <xsl:template match="/"><e/></xsl:template></xsl:stylesheet>`;
  expect(transform(style, '<r/>', { rules: 'xsltproc' })).toBe('<!DOCTYPE e PUBLIC "{p}" "s">\n<e/>\n');
  expect(errorCode(() => transform(style, '<r/>', { rules: '1.0' }))).toBe('XTSE0010');
});
