import { describe, expect, test } from 'vitest';
import { compile, run, stylesheet } from '../../support.ts';
import { check, main, outcome, show, XSL } from './cases.ts';

function failureOf(style: string): { notes: string[]; others: unknown[] } {
  try {
    compile(style);
  } catch (error) {
    return error;
  }
  throw new Error('the stylesheet compiled');
}

describe('the grammar', () => {
  check([
    ['an unknown attribute', main('<xsl:value-of selct="1"/>'), 'XTSE0090'],
    ['a missing attribute', main('<xsl:if/>'), 'XTSE0010'],
    ['a value that is not listed', '<xsl:mode on-no-match="copy"/>', 'XTSE0020'],
    ['a misplaced child', main('<e/><xsl:param name="p"/>'), 'XTSE0010'],
    ['a missing child', main('<xsl:try/>'), 'XTSE0010'],
    ['content in an empty element', main('<xsl:copy-of select="1">x</xsl:copy-of>'), 'XTSE0260'],
    ['text at the top', 'text', 'XTSE0120'],
    ['data without a namespace', '<data/>', 'XTSE0130'],
    ['data is not checked', `<f:data><xsl:if/></f:data>${show('1')}`, '1'],
    ['a reserved name', '<xsl:variable name="xs:v"/>', 'XTSE0080'],
    ['a reserved mode', '<xsl:template match="a" mode="xs:m"/>', 'XTSE0080'],
    ['an unknown xsl: attribute', main('<e xsl:x="1"/>'), 'XTSE0805'],
    ['validation', main('<e xsl:validation="strict"/>'), 'XTSE1660'],
    ['text around a comment is one text', main('<e>a<!-- --> </e>'), '<e>a </e>'],
    [
      'xml:space',
      main('<e xml:space="preserve"><xsl:for-each select="1"> <xsl:sort/> </xsl:for-each></e>'),
      '<e xml:space="preserve"> </e>',
    ],
  ]);

  test('every fault is reported, with a suggestion', () => {
    const { notes, others } = failureOf(stylesheet(main('<xsl:value-of selct="1"/><xsl:if/>')));
    expect([notes, others.length]).toEqual([['did you mean select?'], 1]);
  });
});

describe('versions', () => {
  const later = `<xsl:new use-when="?"/>${main('<xsl:value-of select="1" new="x"/><xsl:new><xsl:if/><xsl:fallback>f</xsl:fallback></xsl:new>')}`;
  check([['a later version falls back', later, '1f']], '<r/>', '4.0');
  const separated = main('<xsl:value-of select="r" separator="-"/>');
  check([['1.0 rules ignore what a later version has', separated, 'x', { rules: '1.0' }]], '<r>x</r>', '2.0');
  check([['xsltproc ignores unknown attributes', separated, 'x', { rules: 'xsltproc' }]], '<r>x</r>', '1.0');

  test.each([
    separated,
    '<xsl:template match="a" mode="#all"/>',
    main('<xsl:sequence select="1"/>'),
    '<xsl:function name="f:f"/>',
  ])('1.0 refuses %s', (body) => {
    expect(failureOf(stylesheet(body, '1.0')).notes[0]).toContain('--xslt-version 3.0');
  });

  const xsltproc = { rules: 'xsltproc' };
  check(
    [
      [
        'xsltproc takes the first of two parameters',
        `<xsl:param name="p" select="1"/><xsl:param name="p" select="2"/>${show('$p')}`,
        '1',
        xsltproc,
      ],
      ['skips what xsl:apply-templates holds', main('<xsl:apply-templates>junk</xsl:apply-templates>'), 'x', xsltproc],
      ['but refuses a stray xsl:when', main('<xsl:when test="1"/>'), 'XTSE0010', xsltproc],
    ],
    '<r>x</r>',
    '1.0',
  );

  test('a later module under 1.0 rules gets a warning', () => {
    const style = stylesheet('<xsl:include href="a.xsl"/>', '1.0');
    const { warnings } = run(style, '<r/>', {
      rules: '1.0',
      files: { 'a.xsl': stylesheet('<xsl:function name="f:f"/>') },
    });
    expect(warnings[0].message).toContain('later version');
  });
});

describe('modules', () => {
  const simplified = `<out xsl:version="3.0" ${XSL}><xsl:value-of select="name(*)"/></out>`;
  const files = {
    'low.xsl': stylesheet('<xsl:template match="r" priority="9">low</xsl:template>'),
    'back.xsl': stylesheet('<xsl:include href="style.xsl"/>'),
    'style.xsl': stylesheet(''),
    'simple.xsl': simplified,
    'host.xml': `<host>${stylesheet(show('7'), '3.0', 'id="s"')}</host>`,
  };
  check([
    [
      'imports rank lower',
      '<xsl:import href="low.xsl"/><xsl:template match="*">(<xsl:apply-imports/>)</xsl:template>',
      '(low)',
      { files },
    ],
    ['includes do not', '<xsl:include href="low.xsl"/><xsl:template match="*"/>', 'low', { files }],
    ['a simplified module', '<xsl:include href="simple.xsl"/>', '<out>r</out>', { files }],
    ['an embedded module', '<xsl:include href="host.xml#s"/>', '7', { files }],
    ['a document that is no module', '<xsl:include href="host.xml"/>', 'XTSE0165', { files }],
    ['a missing module', '<xsl:include href="none.xsl"/>', 'XTSE0165'],
    ['a circle of includes', '<xsl:include href="back.xsl"/>', 'XTSE0180', { files }],
    ['a circle with an import', '<xsl:import href="back.xsl"/>', 'XTSE0210', { files }],
  ]);
  test('a literal result element needs a version', () => expect(outcome('<out/>')).toBe('XTSE0150'));
});

describe('static expressions', () => {
  const flag = '<xsl:param name="on" static="yes" as="xs:boolean" select="false()"/>';
  const guarded = flag + main('<a xsl:use-when="$on"/><xsl:none use-when="false()"/><b/>');
  const constant = (select: string): string => `<xsl:variable name="v" static="yes" select="${select}"/>`;
  check([
    ['use-when removes elements', guarded, '<b/>'],
    ['as the caller says', guarded, '<a/><b/>', { parameters: { 'Q{}on': true } }],
    ['shadow attributes', constant("'name(*)'") + main('<xsl:value-of _select="{$v}" select="?"/>'), 'r'],
    [
      'values keep their types',
      constant("xs:date('2020-01-02'), 1.5") + show('year-from-date($v[1]), $v[2] instance of xs:decimal'),
      '2020 true',
    ],
    ['and can be anything', constant("map{'a': 1}") + show('$v?a'), '1'],
    ['no forward references', main('<a xsl:use-when="$on"/>') + flag, 'XPST0008'],
    ['no functions that need a transformation', constant("key('k', 1)"), 'XPST0017'],
    [
      'no conflict with an earlier import',
      `<xsl:import href="a.xsl"/>${constant('2')}`,
      'XTSE3450',
      { files: { 'a.xsl': stylesheet(constant('1')) } },
    ],
  ]);
});
