import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { XArray } from '../../src/xdm/array.ts';
import { XMap } from '../../src/xdm/map.ts';
import { errorCode, stylesheet, transform, xpath } from '../support.ts';

const SEEDED = { seed: 31, numRuns: 30 };

describe('maps and arrays', () => {
  test.each([
    ['map { 1: "a" }(1e0), map { 0.5: "b" }(xs:float(0.5)), map { 0 div 0e0: "c" }(xs:float("NaN"))', 'a b c'],
    ['map:size(map { 0.1: 1, 0.1e0: 2, "0.1": 3, 9007199254740993: 4, 9007199254740992e0: 5 })', '5'],
    ['map:size(map { xs:date("2020-01-01"): 1, xs:date("2020-01-01Z"): 2 })', '2'],
    ['map { xs:time("10:00:00Z"): "same" }(xs:time("11:00:00+01:00"))', 'same'],
    ['map { "__proto__": 1 }?__proto__, map {}?constructor', '1'],
    ['map:contains(map { "a": () }, "a")', 'true'],
    ['map:keys(map { "z": 1, "a": 2 } => map:put("m", 3) => map:put("z", 4))', 'z a m'],
    ['map:merge((map { 1: 2 }, map { 1: 3 }))?1', '2'],
    ['map:merge((1 to 3) ! map { 0: . }, map { "duplicates": "combine" })?0', '1 2 3'],
    [
      'map:merge((map { 30: 0, 5: 0 }, map:merge((1 to 20) ! map { .: . }), map { 31: 0 })) ! (subsequence(map:keys(.), 1, 3), ?5, ?31)',
      '30 5 1 0 0',
    ],
    ['let $a := [1, 2, 3], $b := array:put($a, 2, ()) return (array:append(array:tail($b), 4), $a)?*', '3 4 1 2 3'],
    ['map:keys(map:merge((map { 1: 1 }, map { 1e0: 2 }))) instance of xs:integer', 'true'],
    ['map:find([map { "k": 1, "m": map { "k": 2 } }], "k")?*', '1 2'],
    ['([1, 2], [3, 4])?(2, 1), [(), (5, 6)]?*, array { (), 7 }(1)', '2 1 4 3 5 6 7'],
    ['let $a := [1] return (array:append($a, 2), array:append($a, 3), $a)?*', '1 2 1 3 1'],
    ['array:flatten(array:join(([1, [2]], array:subarray([3, 4, 5], 2, 1))))', '1 2 4'],
    ['(array:remove([1, 2, 3], (1, 3)) => array:insert-before(2, 9) => array:put(1, 8))?*', '8 9'],
  ])('%s', (expression, expected) => expect(xpath(expression)).toBe(expected));

  test.each([
    ['map { (1, 2): 1 }', 'XPTY0004'],
    ['map:merge((map { 1: 1 }, map { 1: 2 }), map { "duplicates": "reject" })', 'FOJS0003'],
    ['[1](0)', 'FOAY0001'],
    ['[1]?a', 'XPTY0004'],
    ['array:tail([])', 'FOAY0001'],
    ['array:subarray([1], 1, -1)', 'FOAY0002'],
  ])('%s raises %s', (expression, code) => expect(errorCode(() => xpath(expression))).toBe(code));

  test('in a stylesheet a duplicate key is an error of XSLT', () => {
    const style = stylesheet('<xsl:template match="/"><xsl:value-of select="map { 1: 1, 1.0: 2 }?1"/></xsl:template>');
    expect(errorCode(() => transform(style, '<a/>'))).toBe('XTDE3365');
  });

  test('every version of a map keeps its own entries, in order', () => {
    const change = fc.record({ back: fc.nat(2), key: fc.nat(400), removes: fc.nat(5).map((n) => n === 0) });
    const property = fc.property(fc.array(change, { minLength: 300, maxLength: 500 }), (changes) => {
      const versions = [{ map: XMap.of([]), model: new Map() }];
      for (const [value, { back, key, removes }] of changes.entries()) {
        const { map, model } = versions[Math.max(0, versions.length - 1 - back * back)];
        const copy = new Map(model);
        if (removes) copy.delete(key);
        else copy.set(key, value);
        versions.push({ map: removes ? map.remove(key) : map.put(key, value), model: copy });
      }
      for (const { map, model } of versions) {
        expect(map.size).toBe(model.size);
        expect(String(map.entries().map(({ key }) => [key, map.get(key)]))).toBe(String([...model]));
      }
    });
    fc.assert(property, SEEDED);
  });

  test('a large map finds all its keys after it grows', () => {
    let map = XMap.of(Array.from({ length: 1000 }, (_, i) => [i, -i]));
    for (let i = 1000; i < 40_000; i++) map = map.put(i, -i);
    expect(map.entries().every(({ key }, i) => key === i && map.get(i) === -i)).toBe(true);
    expect(map.size).toBe(40_000);
  });

  test('appending to one array never shows in another', () => {
    const property = fc.property(fc.array(fc.tuple(fc.nat(3), fc.boolean()), { minLength: 50 }), (changes) => {
      const versions = [{ array: new XArray([]), model: [] }];
      for (const [value, [back, drops]] of changes.entries()) {
        const { array, model } = versions[Math.max(0, versions.length - 1 - back)];
        if (drops && model.length > 0)
          versions.push({ array: array.subarray(1, array.size - 1), model: model.slice(1) });
        else versions.push({ array: array.append(value), model: [...model, value] });
      }
      for (const { array, model } of versions) expect(array.members()).toEqual(model);
    });
    fc.assert(property, SEEDED);
  });
});
