import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorCode, xpath } from '../support.ts';

const FN = 'xmlns="http://www.w3.org/2005/xpath-functions"';

describe('JSON', () => {
  test.each([
    [String.raw`parse-json('{"a": [1e2, null, true, "\u00e9\n"]}')?a?*`, '100 true é\n'],
    [`parse-json('{"k": 1, "k": 2}')?k, parse-json('{"k": 1, "k": 2}', map { "duplicates": "use-last" })?k`, '1 2'],
    [String.raw`parse-json('"\u0001\ud800 \ud83d\ude00"')`, '\uFFFD\uFFFD 😀'],
    [String.raw`parse-json('"\u0001\u0041\\"', map { "escape": true() })`, String.raw`\u0001A\\`],
    [String.raw`parse-json('"\u0008"', map { "fallback": function($s) { "<" || $s || ">" } })`, String.raw`<\b>`],
    [`parse-json('{k: [01,],}', map { "liberal": true() })?k?1`, '1'],
    [
      `serialize(json-to-xml('{"n": 1.50, "e": []}'))`,
      `<map ${FN}><number key="n">1.50</number><array key="e"/></map>`,
    ],
    [
      `xml-to-json(json-to-xml('{"k": 1, "k": {"x": [2]}, "z": 3}', map { "duplicates": "use-first" }))`,
      '{"k":1,"z":3}',
    ],
    [`xml-to-json(json-to-xml('{"k": [1]}'), map { "indent": true() })`, '{\n  "k": [\n    1\n  ]\n}'],
    ['json-doc("data.json")?name', 'Ada'],
  ])('%s', (expression, expected) => {
    expect(xpath(expression, undefined, { files: { 'data.json': '\uFEFF{"name": "Ada"}' } })).toBe(expected);
  });

  test.each(['', '[1,]', '{"a" 1}', '[1 2]', '01', '"\\x"', '"open', '[[]', 'nul', '1 1', '{]'])(
    'refuses %j',
    (text) => {
      expect(errorCode(() => xpath(`parse-json('${text}')`))).toBe('FOJS0001');
    },
  );

  test.each([
    [`<array ${FN}><null key="a"/></array>`, 'FOJS0006'],
    ['<map/>', 'FOJS0006'],
    [`<map ${FN}><null/></map>`, 'FOJS0006'],
    [`<map ${FN}><null key="a"/><null key="\\u0061" escaped-key="1"/></map>`, 'FOJS0006'],
    [`<number ${FN}>INF</number>`, 'FOJS0006'],
    [`<string ${FN} escaped="true">\\q</string>`, 'FOJS0007'],
  ])('%s is not JSON', (xml, code) => expect(errorCode(() => xpath('xml-to-json(/)', xml))).toBe(code));

  test('deep nesting needs no stack', () => {
    expect(xpath(`array:size(parse-json('${'['.repeat(50_000)}${']'.repeat(50_000)}'))`)).toBe('1');
  });

  test('a value survives the way through XML', () => {
    const property = fc.property(fc.json({ stringUnit: 'binary' }), (json) => {
      const expression = 'xml-to-json(json-to-xml(unparsed-text("in.json"), map { "escape": true() }))';
      expect(JSON.parse(xpath(expression, undefined, { files: { 'in.json': json } }))).toEqual(JSON.parse(json));
    });
    fc.assert(property, { seed: 17, numRuns: 60 });
  });
});
