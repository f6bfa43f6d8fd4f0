import { describe, expect, test } from 'vitest';
import { parseVersion, parseVersionRanges } from '../../../src/compiler/xslt/package-version.ts';
import { resourceOf } from '../../environment.ts';
import { stylesheet } from '../../support.ts';
import { main, outcome, show, XSL } from './cases.ts';

const library = (
  version: string,
): string => `<xsl:package name="lib" package-version="${version}" version="3.0" ${XSL} xmlns:f="urn:f">
  <xsl:expose component="function" names="f:*" visibility="public"/>
  <xsl:variable name="version" select="'${version}'" visibility="final"/>
  <xsl:variable name="secret" select="1"/>
  <xsl:function name="f:name"><xsl:sequence select="'lib'"/></xsl:function>
  <xsl:function name="f:greet"><xsl:sequence select="'hi ' || f:name()"/></xsl:function>
  <xsl:template name="hook" visibility="abstract"/>
  <xsl:template name="go" visibility="public"><xsl:call-template name="hook"/></xsl:template>
  <xsl:mode name="m" visibility="public"/>
  <xsl:template match="r" mode="m" priority="9">rule</xsl:template>
</xsl:package>`;

const use = (content = '', ranges = '*'): string =>
  `<xsl:use-package name="lib" package-version="${ranges}">${content}</xsl:use-package>`;
const override = (content: string): string => use(`<xsl:override>${content}</xsl:override>`);
const go = main('<xsl:call-template name="go"/>');

describe('packages', () => {
  test.each([
    ['the highest version is used', use() + show('$version'), '2.1'],
    ['within the range', use('', '1.*') + show('$version'), '1.4'],
    ['which may hold none', use('', '3+'), 'XTSE3000'],
    ['private components are hidden', use() + show('$secret'), 'XPST0008'],
    ['accepted names must be free', `${use()}<xsl:variable name="version"/>`, 'XTSE3050'],
    [
      'unless they are hidden',
      `${use('<xsl:accept component="variable" names="*" visibility="hidden"/>')}<xsl:variable name="version" select="0"/>${show('$version')}`,
      '0',
    ],
    [
      'an override reaches the library',
      override(`<xsl:function name="f:name"><xsl:sequence select="upper-case(xsl:original())"/></xsl:function>`) +
        show('f:greet()'),
      'hi LIB',
    ],
    ['an abstract template is filled in', override('<xsl:template name="hook">mine</xsl:template>') + go, 'mine'],
    ['or fails when it is called', use() + go, 'XTDE3052'],
    [
      'and has no original',
      override('<xsl:template name="hook"><xsl:call-template name="xsl:original"/></xsl:template>'),
      'XTSE3075',
    ],
    [
      'overriding rules come first',
      override('<xsl:template match="*" mode="m">(<xsl:next-match/>)</xsl:template>') +
        main('<xsl:apply-templates mode="m"/>'),
      '(rule)',
    ],
    ['what is final stays', override('<xsl:variable name="version"/>'), 'XTSE3060'],
    ['what is missing cannot be overridden', override('<xsl:variable name="other"/>'), 'XTSE3058'],
    ['signatures must agree', override('<xsl:function name="f:name" as="xs:string"/>'), 'XTSE3070'],
  ])('%s', (_, declarations, expected) => {
    const packages = ['1.4', '2.1', '2.1-rc'].map((version) =>
      resourceOf(library(version), `file:///work/${version}.xsl`),
    );
    expect(outcome(stylesheet(declarations), '<r/>', { packages })).toBe(expected);
  });

  test('a package with an abstract component cannot run', () => expect(outcome(library('1'))).toBe('XTSE3080'));

  test.each([
    ['1', '1.0.0', true],
    ['1.3.*', '1.3.10', true],
    ['1.3.*', '1.30', false],
    ['2.0+', '2.0-rc1', false],
    ['to 3.3.*', '3.3.9', true],
    ['1 to 5, 7', '5.1', false],
    ['1 to 5, 7', '7', true],
  ])('the range %s holds %s: %s', (ranges, version, expected) => {
    expect(parseVersionRanges(ranges)(parseVersion(version))).toBe(expected);
  });
});
