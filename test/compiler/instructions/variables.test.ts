import { describe, expect, test } from 'vitest';
import { run, stylesheet, transform } from '../../support.ts';
import { gives, INPUT, raises, rule } from './cases.ts';

const variable = (name, select) => `<xsl:variable name="${name}" select="${select}"/>`;
const BAD = variable('v', 'xs:integer(i[1])');
const UNREACHED = '<xsl:if test="none">{$v}</xsl:if>';
const MANDATORY = '<xsl:param name="p" as="xs:string"/>';

describe.each([true, false])("a variable's error waits until it is read, with optimize %s", (optimize) => {
  gives(
    [
      [
        'a guarded cast',
        `<xsl:for-each select="i/@*">${variable('v', 'xs:double(.)')}{if (. castable as xs:double) then $v + $v else '-'};</xsl:for-each>`,
        '-;20;-;18;-;4;',
      ],
      ['through another variable', `${BAD}${variable('w', '$v')}<xsl:if test="none">{$w}</xsl:if>ok`, 'ok'],
      ['a node', `${variable('v', 'i[xs:integer(.)][1]')}<xsl:if test="none">{$v/@k}</xsl:if>ok`, 'ok'],
      ['a missing document', `${variable('v', "doc('none.xml')")}${UNREACHED}ok`, 'ok'],
      ['a tree', `<xsl:variable name="v"><a>{error()}</a></xsl:variable>${UNREACHED}<b/>`, '<b/>'],
      ["XPath's let", '{let $v := xs:date(i[1]) return if (none) then $v else 0}', '0'],
      ['caught around its declaration', `<xsl:try>${BAD}{$v}<xsl:catch>caught</xsl:catch></xsl:try>`, 'caught'],
      ['a parameter that is mandatory by its type', 'ok', 'ok', MANDATORY],
    ],
    { optimize },
  );
});

describe('but it is raised', () => {
  raises([
    ['FORG0001', `${BAD}<xsl:if test="i">{$v}</xsl:if>`],
    ['FORG0001', `${BAD}<xsl:try>{$v}<xsl:catch/></xsl:try>`],
    ['XTMM9000', `<xsl:variable name="v"><xsl:message terminate="yes"/></xsl:variable>${UNREACHED}`],
    ['XTDE0700', '{$p}', MANDATORY],
    ['XTDE0050', '', '<xsl:param name="p" required="yes"/>'],
  ]);

  test('with the place of its own expression', () => {
    const lineOf = (body) => {
      try {
        run(rule(body), INPUT);
      } catch (error) {
        return error.place.line;
      }
    };
    expect(lineOf(`\n${BAD}\n\n<xsl:value-of select="$v + xs:integer(i[1]/@n)"/>`)).toBe(3);
  });
});

test.each([
  ['xs:string*', '<xsl:value-of select="()"/><xsl:text>a</xsl:text><xsl:value-of select="1, 2"/>', '|a|1 2'],
  [
    'xs:integer+',
    '<xsl:for-each select="1 to 2"><xsl:value-of select=". * 2"/><xsl:sequence select="0"/></xsl:for-each>',
    '2|0|4|0',
  ],
  [
    'xs:double',
    '<xsl:choose><xsl:when test="/r/@a"><xsl:value-of select="/r/@a"/></xsl:when><xsl:otherwise>2</xsl:otherwise></xsl:choose>',
    '1.5',
  ],
  ['xs:anyAtomicType*', '<e>x</e><xsl:value-of select="/r/@a"/><xsl:comment>c</xsl:comment>', 'x|1.50|c'],
  ['xs:boolean', '<xsl:variable name="e" as="element()"><e>1</e></xsl:variable><xsl:value-of select="$e"/>', 'true'],
])('text that is converted to %s gives one value for each text node', (type, content, expected) => {
  const style = stylesheet(`<xsl:template match="/">
    <xsl:variable name="v" as="${type}">${content}</xsl:variable><xsl:value-of select="$v" separator="|"/>
  </xsl:template>`);
  for (const optimize of [true, false]) expect(transform(style, '<r a="1.50"/>', { optimize })).toBe(expected);
});
