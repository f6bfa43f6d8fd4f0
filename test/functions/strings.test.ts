import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CharacterCounter } from '../../src/functions/strings/character-counter.ts';
import { CODEPOINT, collationFor, languageCollation } from '../../src/xdm/collation.ts';
import { expressions } from '../compiler/xpath/cases.ts';

const UCA = 'http://www.w3.org/2013/collation/UCA?';
const HTML = 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive';
const SEEDED = { seed: 7, numRuns: 60 };

const VERSION_1: [string, string][] = [
  ['string-length("a😀b")', '3'],
  ['substring("a😀bc", 2, 2)', '😀b'],
  ['substring("garden", 1.5, 2.6)', 'ard'],
  ['substring("garden", -1, 4)', 'ga'],
  ['substring("garden", 0 div number(0))', ''],
  ['substring("garden", -1 div number(0), 1 div number(0))', ''],
  ['substring-before("k=v=w", "=")', 'k'],
  ['substring-before("kv", "=")', ''],
  ['substring-after("k=v=w", "=")', 'v=w'],
  ['substring-after("kv", "")', 'kv'],
  ['contains(/r/missing, "")', 'true'],
  ['starts-with(/r/@b, "1.")', 'true'],
  ['translate("a😀b-a", "😀aa-", "x𝄞y")', '𝄞xb𝄞'],
  [`translate("${'abc é😀 '.repeat(9)}", "aab", "AXB")`, 'ABc é😀 '.repeat(9)],
  [`translate("${'abc é😀 '.repeat(9)}", "ab", "A")`, 'Ac é😀 '.repeat(9)],
  ['normalize-space(" a \t b\u00A0 ")', 'a b\u00A0'],
];

expressions('string functions under 1.0 rules', VERSION_1, { rules: '1.0' });
expressions('string functions', [
  ...VERSION_1,
  ['string-join((1, "b", 2.50), "/")', '1/b/2.5'],
  ['upper-case("straße"), lower-case("ÀB")', 'STRASSE àb'],
  ['ends-with((), ""), ends-with("ab", "a")', 'true false'],
  ['string-to-codepoints("a😀")', '97 128512'],
  ['codepoints-to-string((97, 128512))', 'a😀'],
  ['codepoints-to-string(55296)', 'FOCH0001'],
  ['string-length(normalize-unicode("é", " nfd "))', '2'],
  ['normalize-unicode("a", "NFX")', 'FOCH0003'],
  ['contains-token(("a b", "cd e"), " cd "), contains-token("cd", "c")', 'true false'],
]);

expressions('collations', [
  ['compare("\uFFFD", "😀")', '-1'],
  [`compare("Ab", "aB", "${HTML}"), compare("É", "é", "${HTML}")`, '0 -1'],
  [`substring-after("xAby", "aB", "${HTML}")`, 'y'],
  [`compare("a", "B", "${UCA}lang=en")`, '-1'],
  [`compare("ä", "z", "${UCA}lang=de"), compare("ä", "z", "${UCA}lang=sv")`, '-1 1'],
  [`compare("é", "E", "${UCA}strength=primary"), compare("é", "E", "${UCA}strength=2")`, '0 1'],
  [`compare("p9", "p10", "${UCA}numeric=yes")`, '-1'],
  [`compare("a", "A", "${UCA}caseFirst=upper")`, '1'],
  [`compare("côte", "coté", "${UCA}backwards=yes")`, '-1'],
  [`compare("e-mail", "email", "${UCA}alternate=shifted")`, '0'],
  [`compare("e-mail", "email", "${UCA}alternate=shifted;strength=4")`, '-1'],
  [`substring-before("die Straße hier", "STRASSE", "${UCA}strength=primary")`, 'die '],
  [`substring-after("x-a-b-y", "ab", "${UCA}alternate=blanked")`, '-y'],
  [`starts-with("École", "ec", "${UCA}strength=1"), ends-with("café", "E", "${UCA}strength=1")`, 'true true'],
  [`contains("a1", "1", "${UCA}numeric=yes")`, 'FOCH0004'],
  [`compare("a", "b", "${UCA}reorder=Grek;lang=!")`, '-1'],
  [`compare("a", "b", "${UCA}reorder=Grek;fallback=no")`, 'FOCH0002'],
  ['compare("a", "A", "http://saxon.sf.net/collation?ignore-case=yes")', '0'],
  ['compare("a", "b", "urn:other")', 'FOCH0002'],
  [`collation-key("é", "${UCA}strength=1") eq collation-key("E", "${UCA}strength=1")`, 'true'],
]);

expressions('URIs and QNames', [
  ['encode-for-uri("a b/é~(")', 'a%20b%2F%C3%A9~%28'],
  ['iri-to-uri("a b/😀%20<")', 'a%20b/%F0%9F%98%80%20%3C'],
  ['escape-html-uri("a b/é")', 'a b/%C3%A9'],
  ['resolve-uri("../c?q", "http://h/a/b/")', 'http://h/a/c?q'],
  ['resolve-uri("c.xml")', 'file:///work/c.xml'],
  ['resolve-uri("c", "a/b")', 'FORG0002'],
  [
    'QName("urn:u", "p:n") ! (prefix-from-QName(.), local-name-from-QName(.), namespace-uri-from-QName(.))',
    'p n urn:u',
  ],
  ['QName("", "p:n")', 'FOCA0002'],
  ['namespace-uri-from-QName(resolve-QName("xml:id", /r))', 'http://www.w3.org/XML/1998/namespace'],
  ['resolve-QName("p:n", /r)', 'FONS0004'],
]);

describe('properties', () => {
  const text = (units: string[], maxLength: number) =>
    fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });

  it('counts and slices long strings by characters, whatever it has remembered', () => {
    const cuts = fc.array(fc.tuple(fc.nat(30), fc.nat(900)), { maxLength: 8 });
    const property = fc.property(fc.oneof(text(['a', '€', '😀'], 900), text(['a', '€'], 900)), cuts, (whole, steps) => {
      const counter = new CharacterCounter();
      let rest = whole;
      for (const [start, length] of steps) {
        const expected = [...rest].slice(start, start + length + 1);
        rest = counter.slice(rest, start, start + length + 1);
        expect([rest, counter.count(rest)]).toEqual([expected.join(''), expected.length]);
        expect(counter.count(counter.tail(rest, expected[0]?.length ?? 0))).toBe(Math.max(0, expected.length - 1));
      }
    });
    fc.assert(property, SEEDED);
  });

  it.each([
    ['primary', collationFor(`${UCA}strength=primary`)],
    ['Swedish', languageCollation('sv', 'upper-first')],
    ['HTML', collationFor(HTML)],
  ])('gives %s keys that compare as their strings do', (_, collation) => {
    const word = text(['a', 'A', 'ä', 's', 'ß', 'z', ' '], 5);
    const property = fc.property(word, word, (a, b) => {
      expect(CODEPOINT.compare(collation.key(a), collation.key(b))).toBe(collation.compare(a, b));
    });
    fc.assert(property, { ...SEEDED, numRuns: 1500 });
  });

  it('keeps keys in order when strings arrive from both ends towards one gap', () => {
    const collation = collationFor(`${UCA}numeric=yes`);
    const keys: string[] = [];
    for (let i = 0; i < 1000; i++) for (const n of [i, 1999 - i]) keys[n] = collation.key(String(n));
    expect([...new Set(keys)].sort()).toEqual(keys);
  });
});
