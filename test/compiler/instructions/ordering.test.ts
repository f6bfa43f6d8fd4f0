import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { transform } from '../../support.ts';
import { gives, raises, rule } from './cases.ts';

const sorting = (select, keys) => `<xsl:for-each select="${select}">${keys}<xsl:value-of select="."/>;</xsl:for-each>`;
const grouping = (attributes, body = '[{current-group()}]', select = 'i') =>
  `<xsl:for-each-group select="${select}" ${attributes}>${body}</xsl:for-each-group>`;
const source = (select, attributes = '') =>
  `<xsl:merge-source select="${select}" ${attributes}><xsl:merge-key select="."/></xsl:merge-source>`;
const merging = (sources, action = '[{current-merge-group()}]') =>
  `<xsl:merge>${sources}<xsl:merge-action>${action}</xsl:merge-action></xsl:merge>`;

describe('sorting', () => {
  gives([
    ['as text', sorting('i', '<xsl:sort select="@n"/>'), 'x;z;y;'],
    ['as numbers', sorting('i', `<xsl:sort select="@n" data-type="{'number'}"/>`), 'z;y;x;'],
    ['descending is stable', sorting('i', '<xsl:sort select="@k" order="descending"/>'), 'x;z;y;'],
    ['by two keys', sorting('i', '<xsl:sort select="@k"/><xsl:sort select="xs:integer(@n)"/>'), 'y;z;x;'],
    ['empty, then NaN', sorting('1 to 3', `<xsl:sort select="(1.5, xs:double('NaN'))[current()]"/>`), '3;2;1;'],
    ['by codepoint beyond the basic plane', sorting("'&#x10000;', '&#xFFFD;'", '<xsl:sort/>'), '\ufffd;\u{10000};'],
    ['by language', sorting("'b', 'B', 'a'", '<xsl:sort lang="en" case-order="upper-first"/>'), 'a;B;b;'],
    ['perform-sort', '<xsl:perform-sort select="3, 1, 2"><xsl:sort select="-."/></xsl:perform-sort>', '3 2 1'],
  ]);

  raises([
    ['XTDE1030', sorting("1, 'a'", '<xsl:sort/>')],
    ['XTTE1020', sorting('i', '<xsl:sort select="@*"/>')],
    ['XTDE1035', sorting('i', '<xsl:sort collation="urn:none"/>')],
    ['XTDE0030', sorting('i', `<xsl:sort order="{'up'}"/>`)],
  ]);
});

describe('grouping', () => {
  gives([
    ['by key', grouping('group-by="@k"', '{current-grouping-key()}:{current-group()};'), 'b:x z;a:y;'],
    ['an untyped key can be used as a number', grouping('group-by="@n"', '{current-grouping-key() + 1};'), '11;10;3;'],
    ['by several keys', grouping('group-by="@k, 1, 1.0"'), '[x z][x y z][y]'],
    ['by a composite key', grouping('group-by="@k, @n > 5" composite="yes"'), '[x][y][z]'],
    ['adjacent', grouping('group-adjacent="@n > 5"', '{position()}:{current-group()};'), '1:x y;2:z;'],
    ['counted', grouping('group-adjacent="@n > 5"', '{position()}/{last()};'), '1/2;2/2;'],
    ['starting with', grouping(`group-starting-with="*[@k = 'a']"`), '[x][y z]'],
    ['ending with', grouping(`group-ending-with="*[@k = 'a']"`), '[x y][z]'],
    ['sorted', grouping('group-by="@k"', '<xsl:sort select="count(current-group())"/>{.}'), 'yx'],
    [
      'seen by a template',
      grouping('group-by="@k"', '<xsl:call-template name="t"/>'),
      '21',
      '<xsl:template name="t">{count(current-group())}</xsl:template>',
    ],
  ]);

  raises([
    ['XTSE1080', grouping('')],
    ['XTTE1100', grouping('group-adjacent="@*"')],
    ['XTDE1071', grouping('group-starting-with="i"', '{current-grouping-key()}')],
    ['XTDE1061', grouping('group-by="@k"', '{f:g()}'), '<xsl:function name="f:g">{current-group()}</xsl:function>'],
  ]);

  test('groups come in order of first appearance', () => {
    const property = fc.property(fc.array(fc.nat(5)), (numbers) => {
      const expected = [...new Set(numbers)].map((key) => `[${numbers.filter((n) => n === key).join(' ')}]`);
      expect(transform(rule(grouping('group-by="."', undefined, `(${numbers})`)), '<r/>')).toBe(expected.join(''));
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe('merging', () => {
  gives([
    ['two inputs', merging(source('1, 3, 3') + source('2, 3')), '[1][2][3 3 3]'],
    [
      'by source',
      merging(
        source('1, 2', 'name="a"') + source('2', 'name="b"'),
        "{current-merge-key()}:{count(current-merge-group('b'))};",
      ),
      '1:0;2:1;',
    ],
    ['an input for each anchor', merging(source('., . + 2', 'for-each-item="2, 1"')), '[1][2][3][4]'],
    [
      'keys compared as numbers',
      merging(source('1.5').replace('"."', '"." data-type="number"'), '{current-merge-key() instance of xs:integer}'),
      'false',
    ],
    ['sorted first', merging(source('2, 1', 'sort-before-merge="yes"')), '[1][2]'],
  ]);

  raises([
    ['XTDE2220', merging(source('2, 1'))],
    ['XTTE2230', merging(source('1') + source("'a'"))],
    ['XTDE3490', merging(source('1'), "{current-merge-group('none')}")],
  ]);
});
