import { describe, expect, it } from 'vitest';
import { expressions } from '../compiler/xpath/cases.ts';
import { errorCode, stylesheet, transform } from '../support.ts';

expressions(
  'matches',
  [
    ['e', '^[a-z-[aeiou]]$', '', false],
    ['e', '^[a-z-[a-m-[e]]]$', '', true],
    ['a,b,', '^([^,]+,)+$', '', true],
    ['-', '[\\I-[\\C]]', '', true],
    ['\n', '[\\S\\P{IsBasicLatin}]', '', false],
    ['😀', '^.$', '', true],
    ['\r', '.', '', false],
    ['\r', '.', 's', true],
    ['a\u2028b', '^b', 'm', false],
    ['a\nb', 'a$', 'm', true],
    ['a\n', 'a$', '', false],
    ['٣', '\\d', '', true],
    ['_', '\\w', '', false],
    ['\u00A0', '\\s', '', false],
    ['x:y-1', '^\\i\\c*$', '', true],
    ['-', '[^\\W\\d]', '', false],
    ['λ', '\\p{IsGreek}', '', true],
    ['_-', '^[0-9-_]+$', '', true],
    ['&&', '^[&&]+$', '', true],
    ['a', '\\p{Lu}', 'i', false],
    ['Ab', '\\p{Lu}B', 'i', true],
    ['aA', '(a)\\1', 'i', true],
    ['aa0', '^(a)\\10$', '', true],
    ['a b', 'a [ ] b', 'x', true],
    ['A.(', 'a.(', 'qi', true],
    ['aab', '^(^{99999999999}|a){2,}b', '', true],
    ['aa', '^(^|a){5000}$', '', true],
    ['aaa', '^(a?){5000}$', '', true],
    ['ba', 'b(^|a){5000}$', '', false],
  ].map(([text, pattern, flags, outcome]) => [`matches("${text}", "${pattern}", "${flags}")`, `${outcome}`]),
);

expressions('faulty regular expressions', [
  ...['(?=a)', '\\b', 'a**', '[]', '[z-a]', '[a-c-e]', '(a', 'a)', '(a\\1)', 'a{2,1}', '\\p{IsNowhere}', '{'].map(
    (pattern): [string, string] => [`matches("a", "${pattern}")`, 'FORX0002'],
  ),
  ['matches("a", string-join((1 to 9000) ! "("))', 'XRLM0001'],
  ['matches("a", "a", "g")', 'FORX0001'],
  ['tokenize("a", "b*")', 'FORX0003'],
  ['replace("a", "a", "$")', 'FORX0004'],
  ['replace("a", "a", "\\n")', 'FORX0004'],
]);

expressions('replace, tokenize and analyze-string', [
  ['replace("k=v", "(.)=(.)", "$2$3$10[$0]")', 'vk0[k=v]'],
  ['replace("aa", "a", "\\$&\\\\"), replace("aa", "a", "\\$")', '$&\\$&\\ $$'],
  ['replace("a.b", ".", "$&", "q")', 'a$&b'],
  ['string-join(tokenize(",a;b,", "(,)|(;)"), "|")', '|a|b|'],
  ['count(tokenize("", ",")), count(tokenize(" a  b "))', '0 2'],
  [
    'analyze-string("-ab-", "((a)b)(c?)")//* ! concat(local-name(), @nr, ":", .)',
    'non-match:- match:ab group1:ab group2:a group3: non-match:-',
  ],
]);

expressions(
  'repeated groups',
  [
    ['ab', '(?:(a)|(b))+', '[ab|a|b]'],
    ['aba', '(?:(a)|b)+\\1', '[aba|a|]'],
    ['abb', '((a)|(b)){2,3}', '[abb|b|a]'],
    ['😀b😀', '(?:(😀)|(b)){2}', '[😀b|😀|b]😀'],
    ['xab', 'x(?:|a)*', '[x||]ab'],
    ['xab', 'x(?:a*|b)*', '[xa||]b'],
    ['xab', 'x(a??)?', '[x||]ab'],
    ['xab', 'x(|a)+b', '[xab||]'],
    ['xaab', 'x(a*)+', '[xaa||]b'],
    ['ab', '(^|a){2,}b', '[ab|a|]'],
  ].map(([text, pattern, outcome]) => [`replace("${text}", "${pattern}", "[$0|$1|$2]")`, outcome]),
);

expressions('what RegExp cannot do', [
  ['("Aa", "aA", "Ab", "Σς") ! matches(., "^(\\p{Lu})\\1$", "i")', 'true false false true'],
  ['matches("ι", "\\P{L}", "i")', 'false'],
  ['string-join(tokenize("1ab2b", "(?:(a)|b)+"), "|"), replace("1ab2", "(?:(a)|b)+", "\\$")', '1|2| 1$2'],
  ['analyze-string("ba", "(?:(a)|(b))+")/*/* ! concat(@nr, .)', '2b 1a'],
  ['analyze-string("ab", "((a)|(b))+")//*[@nr] ! concat(../@nr, "/", @nr, .)', '/2a /1b 1/3b'],
  ['let $long := string-join((1 to 70000) ! "€") return (matches("€", $long), matches($long, $long))', 'false true'],
  [
    'let $long := fold-left(1 to 22, "ab", function($s, $i) { $s || $s }) return replace($long || "c", "^(a|b)+", "$1")',
    'bc',
  ],
]);

describe('xsl:analyze-string', () => {
  const analyze = (attributes: string) => {
    const template = `<xsl:template match="/"><xsl:analyze-string select="/r" ${attributes}>
      <xsl:matching-substring>[{position()}/{last()} <xsl:call-template name="group"/>]</xsl:matching-substring>
      <xsl:non-matching-substring>{.}{regex-group(1)}</xsl:non-matching-substring>
    </xsl:analyze-string></xsl:template><xsl:template name="group">{regex-group(1)}</xsl:template>`;
    return transform(stylesheet(template, '3.0', 'expand-text="yes"'), '<r>a1😀B2</r>');
  };

  it.each([
    ['regex="([a-z])\\d" flags="i"', '[1/3 a]😀[3/3 B]'],
    ['regex="(1?)"', '[1/10 ]a[3/10 1][4/10 ]😀[6/10 ]B[8/10 ]2[10/10 ]'],
  ])('with %s gives %s', (attributes, expected) => {
    expect(analyze(attributes)).toBe(expected);
  });

  it('has error codes of its own', () => {
    expect(errorCode(() => analyze('regex="("'))).toBe('XTDE1140');
    expect(errorCode(() => analyze('regex="a" flags="z"'))).toBe('XTDE1145');
  });
});
