import { describe, expect, test } from 'vitest';
import { decisionsOf } from '../../../src/compiler/report/index.ts';
import { compile, errorCode, run, stylesheet, transform } from '../../support.ts';

const VENDOR = 'xmlns:v="urn:vendor"';
const sheet = (body, version = '3.0', more = '') =>
  stylesheet(`<xsl:output method="text"/>${more}<xsl:template match="/">${body}</xsl:template>`, version, VENDOR);
const choose = (...tests) =>
  `<xsl:choose>${tests.map((each, i) => `<xsl:when test="${each}">${i}</xsl:when>`).join('\n')}<xsl:otherwise>-</xsl:otherwise></xsl:choose>`;
const statuses = (style) => decisionsOf(compile(style).link, String)[0].branches.map(({ status }) => status);

function advice(style) {
  const found = [];
  compile(style, { advise: ({ message, place }) => found.push(`${place.line}: ${message}`) });
  return found;
}

describe('pruning', () => {
  test.each(['1.0', '3.0'])('what a guard rules out is not compiled (%s)', (version) => {
    const body = `<xsl:if test="function-available('v:f') and v:f()"><xsl:value-of select="v:f(1 to ~)"/></xsl:if>
      <xsl:choose><xsl:when test="not(element-available('v:e')) or v:f()">portable</xsl:when><xsl:when test="v:f()"><xsl:value-of select="v:g()"/></xsl:when></xsl:choose>`;
    const style = sheet(body, version);
    expect(run(style, '<r/>')).toMatchObject({ output: 'portable', warnings: [] });
    expect(advice(style)).toEqual([]);
  });

  test.each([
    ["type-available('xs:nothing')", ''],
    ["number(system-property('xsl:version')) lt 2", ''],
    ["contains(system-property('xsl:vendor'), 'Saxonica')", ''],
    ['$off', '<xsl:param name="off" static="yes" select="false()"/>'],
    ["$mode = 'draft'", `<xsl:variable name="mode" select="'final'"/>`],
  ])('%s is known to be false', (guard, declarations) => {
    expect(statuses(sheet(choose(guard, 'r'), '3.0', declarations))).toEqual(['pruned', 'live', 'live']);
  });

  test('a parameter that a caller can set is never folded', () => {
    const style = sheet(choose("$mode = 'draft'"), '3.0', `<xsl:param name="mode" select="'final'"/>`);
    expect(statuses(style)).toEqual(['live', 'live']);
    expect(transform(style, '<r/>', { parameters: { 'Q{}mode': 'draft' } })).toBe('0');
  });

  test('a branch behind an ordinary constant is still checked', () => {
    expect(errorCode(() => compile(sheet('<xsl:if test="1 = 2"><xsl:value-of select="$nothing"/></xsl:if>')))).toBe(
      'XPST0008',
    );
  });

  test.each([
    '<xsl:choose/>',
    '<xsl:choose><xsl:otherwise/></xsl:choose>',
    '<xsl:choose><xsl:when/></xsl:choose>',
    '<xsl:choose><xsl:when test="r"/><xsl:otherwise/><xsl:otherwise/></xsl:choose>',
    '<xsl:choose><xsl:otherwise/><xsl:when test="r"/></xsl:choose>',
  ])('%s is misshapen', (body) => {
    for (const version of ['1.0', '3.0']) expect(errorCode(() => compile(sheet(body, version)))).toBe('XTSE0010');
  });
});

describe('advice', () => {
  test.each([
    [choose("r = 'a'", "r = 'b'", "r = 'a'"), /^4: this branch can never run: the branch on line 2 takes all/],
    [choose("r = 'a'", "r = 'b' or r = 'a'"), /^3: the key "a" never leads here/],
    [choose('r/x', 'r/x'), /^3: this branch can never run/],
    [`<xsl:if test="'false'">x</xsl:if>`, /^2: the test is the string 'false', which is always true/],
    ['<xsl:variable name="t"><xsl:value-of select="r"/></xsl:variable><xsl:if test="$t">x</xsl:if>', /\$t is a tree/],
  ])('on %s', (body, expected) => {
    expect(advice(sheet(body, '1.0'))).toEqual([expect.stringMatching(expected)]);
    expect(run(sheet(body, '1.0'), '<r/>').warnings).toEqual([]);
  });
});

describe('types go into the branches', () => {
  const typed = (last) =>
    sheet(`<xsl:variable name="n" as="xs:integer"><xsl:choose><xsl:when test="r/@a"><xsl:sequence select="1"/></xsl:when>
      <xsl:when test="r/@b"><xsl:sequence select="r/@b"/></xsl:when>
      <xsl:otherwise><xsl:sequence select="${last}"/></xsl:otherwise></xsl:choose></xsl:variable><xsl:value-of select="$n"/>`);

  test('a branch that fits has no check', () => {
    const [{ branches }] = decisionsOf(compile(typed('3')).link, String);
    expect(branches.map(({ typeCheck }) => typeCheck.outcome)).toEqual(['dropped', 'kept', 'dropped']);
    expect(transform(typed('3'), '<r b="07"/>')).toBe('7');
  });

  test('one that can never fit is an error at that branch', () => {
    expect(() => compile(typed("'large'"))).toThrow(
      expect.objectContaining({ code: 'XTTE0570', place: expect.objectContaining({ line: 4 }) }),
    );
  });

  test('a branch with an error of its own gets no second one', () => {
    expect(() => compile(typed('$nothing'))).toThrow(expect.objectContaining({ code: 'XPST0008', others: [] }));
  });

  test.each(['import', 'include'])('in a module that xsl:%s names it is a warning, unless all is checked', (verb) => {
    const style = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:${verb} href="library.xsl"/></xsl:stylesheet>`;
    const files = { 'library.xsl': typed("'large'") };
    expect(run(style, '<r a=""/>', { files })).toMatchObject({ output: '1', warnings: [{ code: 'XTTE0570' }] });
    expect(errorCode(() => run(style, '<r/>', { files }))).toBe('XTTE0570');
    expect(errorCode(() => compile(style, { files, advise() {} }))).toBe('XTTE0570');
  });

  test("under Saxon's rules it is a warning in the principal module too", () => {
    expect(transform(typed("'large'"), '<r a=""/>', { rules: 'saxon' })).toBe('1');
  });

  test('or, if deferred, a warning that fails only if it runs', () => {
    const options = { deferTypeErrors: true };
    expect(run(typed("'large'"), '<r a=""/>', options)).toMatchObject({
      output: '1',
      warnings: [{ code: 'XTTE0570' }],
    });
    expect(errorCode(() => run(typed("'large'"), '<r/>', options))).toBe('XTTE0570');
  });
});
