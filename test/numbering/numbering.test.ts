import { describe, expect, it } from 'vitest';
import { expressions } from '../compiler/xpath/cases.ts';
import { errorCode, stylesheet, transform } from '../support.ts';

expressions(
  'format-integer',
  [
    [42, '0001', '0042'],
    [-1234567, "#'##0", "-1'234'567"],
    [1234567, '0-00.0', '1234-56.7'],
    [205, '๑', '๒๐๕'],
    [703, 'A', 'AAA'],
    [0, 'a', '0'],
    ['1152921504606846976', 'a', 'lbcaubkfanggn'],
    [1994, 'i', 'mcmxciv'],
    [36, '①', '㊱'],
    [51, '①', '51'],
    [18, 'Α', 'Σ'],
    [116, 'א;t', 'קטז'],
    [11, 'α;t', 'ια\u0374'],
    [20315, '一', '二万三百十五'],
    [112, '1;o', '112th'],
    [22, '1;o', '22nd'],
    [2001, 'w', 'two thousand and one'],
    [140, 'Ww;o', 'One Hundred and Fortieth'],
    [1000231, 'w', 'eine million zweihunderteinunddreißig', 'de'],
    [107, 'w;o(-er)', 'einhundertsiebter', 'de-AT'],
    [80291, 'w', 'quatre-vingt mille deux cent quatre-vingt-onze', 'fr'],
    [71, 'w;o', 'soixante et onzième', 'fr'],
    [2028, 'w', 'duemilaventotto', 'it'],
    [23, 'w;o(-a)', 'ventitreesima', 'it'],
    [3, 'w', 'three', 'xx'],
    [3, 'unknown', '3'],
    [3, '0#', 'FODF1310'],
    [3, '1;x', 'FODF1310'],
  ].map(([value, picture, outcome, lang = '']) => [`format-integer(${value}, "${picture}", "${lang}")`, `${outcome}`]),
);

const BOOK = '<b><c><n k="x"/><s><n k="y"/><n k="x"/></s></c><c><s/><s><n k="x"/></s></c></b>';

function numbers(attributes: string, { version = '3.0', select = '//n', sort = '', rules = undefined } = {}) {
  const body = `${sort}<xsl:variable name="k" select="string(@k)"/><xsl:number ${attributes}/>|`;
  const template = `<xsl:template match="/"><xsl:for-each select="${select}">${body}</xsl:for-each></xsl:template>`;
  return transform(stylesheet(template, version), BOOK, { rules })?.trim();
}

describe('xsl:number', () => {
  it.each([
    ['', '1|1|2|1|'],
    ['count="s" format="(1)"', '()|(1)|(1)|(2)|'],
    ['level="multiple" count="c|s|n" format="I.a-1"', 'I.a|I.b-1|I.b-2|II.b-1|'],
    ['level="multiple" count="*" from="s"', '1.1.1|2.1|2.2|2.1|'],
    ['level="any"', '1|2|3|4|'],
    ['level="any" from="c"', '1|2|3|1|'],
    ['level="any" count="s"', '|1|1|3|'],
    ['level="any" count="n[@k = $k]"', '1|1|2|3|'],
    ['level="any" select="@k" count="@k|c"', '2|2|2|3|'],
    ['level="multiple" count="c|n" start-at="0 10"', '0.10|0.10|0.11|1.10|'],
    ['value="position() * 1000" grouping-separator="." grouping-size="3"', '1.000|2.000|3.000|4.000|'],
    ['value="position(), 2.5" format="{if (@k = \'x\') then \'a\' else 1}"', 'a.c|2.3|c.c|d.c|'],
    ['value="position()" format="w" ordinal="yes"', 'first|second|third|fourth|'],
  ])('with %s gives %s', (attributes, expected) => {
    expect(numbers(attributes)).toBe(expected);
  });

  it('numbers nodes in any order, and each name by itself', () => {
    const sort = '<xsl:sort select="position()" order="descending"/>';
    expect(numbers('level="any"', { select: '//n|//s', sort })).toBe('4|3|2|3|2|1|1|');
  });

  it.each([
    ['value="-1"', 'XTDE0980'],
    ['value="@k"', 'XTDE0980'],
    ['select="//n"', 'XTTE1000'],
    ['value="1" count="n"', 'XTSE0975'],
    ['start-at="x"', 'XTSE0020'],
    ['start-at="{@k}"', 'XTDE0030'],
  ])('with %s fails with %s', (attributes, code) => {
    expect(errorCode(() => numbers(attributes))).toBe(code);
  });

  it.each([
    ['count="s" format="(1)"', '|(1)|(1)|(2)|'],
    ['level="any" count="s"', '0|1|1|3|'],
    ['level="multiple" count="*" from="s"', '1.1.1|1|2|1|'],
    ['value="@k" format="[1]"', '[NaN]|[NaN]|[NaN]|[NaN]|'],
    ['value="2 - position()" format="w"', '1|0|0|0|'],
  ])("with %s gives %s by xsltproc's rules", (attributes, expected) => {
    expect(numbers(attributes, { version: '1.0', rules: 'xsltproc' })).toBe(expected);
  });
});
