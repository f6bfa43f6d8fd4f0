import { describe, expect, it } from 'vitest';
import { expressions } from '../compiler/xpath/cases.ts';
import { errorCode, stylesheet, transform, xpath } from '../support.ts';

// The outcomes are those of Saxon-HE 12.5 on Java 17.
expressions(
  "matches in Java's syntax",
  [
    ['a cat', '\\bcat\\b', '', true],
    ['éa', '\\ba', '', false],
    ['é', '\\w', '', false],
    ['é', '(?U)\\w', '', true],
    ['É', 'é', 'i', false],
    ['É', 'é', 'iu', true],
    ['aB', '(?i:A)b', '', false],
    ['ab', '(?x) a b # two letters', '', true],
    ['a\n', 'a$', '', true],
    ['a\n', 'a\\z', '', false],
    ['\r', '.', '', true],
    ['b', '[a-c&&[^b]]', '', false],
    ['b', '[^a[b]]', '', false],
    [']', '[]a]', '', true],
    ['a.}', '^\\Qa.\\E}$', '', true],
    ['aaa', '^\\x61\\u0061\\0141$', '', true],
    ['é', '\\p{Alpha}', '', false],
    ['éα', '\\p{IsLatin}\\p{InGreek}', '', true],
    ['a', '\\p{Lu}', 'i', true],
    ['b', '(a)?b\\1', '', false],
    ['aaa', 'a++a', '', false],
    ['abc', '(?>a|ab)c', '', false],
    ['ab', '(?<!a)b', '', false],
    ['xaxbx', '^(?<q>.)(?:(?!\\k<q>).)*\\1$', '', false],
    ['xabx', '^(?<q>.)(?:(?!\\k<q>).)*\\1$', '', true],
  ].map(([text, pattern, flags, outcome]) => [`matches("${text}", "${pattern}", "${flags};j")`, `${outcome}`]),
);

expressions("the other functions in Java's syntax", [
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Java names a group so.
  ["replace('abc', '(?<x>b)', '[${x}$10\\n]', ';j')", 'a[bb0n]c'],
  ["replace('a b', '\\b', '-', ';j')", '-a- -b-'],
  ["replace('ab', '(?=(b))', '$1', '!')", 'abb'],
  ["string-join(tokenize('a b', '\\b', ';j'), '|')", '|a| |b|'],
  ["analyze-string('abc', '(b)(?=(c))', ';j')//@nr", '1'],
]);

describe("Java's syntax", () => {
  it('serves xsl:analyze-string', () => {
    const style = stylesheet(`<xsl:template match="/"><xsl:analyze-string select="." regex="(?&lt;=#)(\\d+)" flags=";j">
      <xsl:matching-substring><xsl:value-of select="regex-group(1)"/></xsl:matching-substring>
    </xsl:analyze-string></xsl:template>`);
    expect(transform(style, '<a>1 #2 3</a>')).toBe('2');
  });

  it.each([
    ["matches('a', '\\i', ';j')", 'FORX0002'],
    ["matches('a', 'a**', ';j')", 'FORX0002'],
    ["matches('a', '[a', ';j')", 'FORX0002'],
    ["matches('a', '\\p{Nonsense}', ';j')", 'FORX0002'],
    ["matches('a', '(?<=(a))b', ';j')", 'FORX0002'],
    ["matches('a', '\\ba')", 'FORX0002'],
    ["matches('a', 'a', 'z;j')", 'FORX0001'],
    ["replace('a', 'x*', '', ';j')", 'FORX0003'],
    ["replace('a', '(a)', '$2', ';j')", 'FORX0004'],
    ["replace('a', 'a', '$', ';j')", 'FORX0004'],
  ])('refuses %s', (expression, code) => {
    expect(errorCode(() => xpath(expression))).toBe(code);
  });
});
