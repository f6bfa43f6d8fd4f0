import { describe, expect, test } from 'vitest';
import { parseValue } from '../../src/schema/values/parse-value.ts';
import { QuickCheck } from '../../src/schema/values/quick-check.ts';
import { NamespaceScope } from '../../src/xml/namespaces.ts';
import { Random } from '../hardening/random.ts';
import { codes, load, problems } from './support.ts';

const facets = (given) => given.map(([name, value]) => `<xs:${name} value="${value}"/>`).join('');
const restriction = (base, ...given) => `<xs:restriction base="xs:${base}">${facets(given)}</xs:restriction>`;
const schemaOf = (body) => load(`<xs:simpleType name="t">${body}</xs:simpleType><xs:element name="r" type="t"/>`);

const TYPES = [
  [restriction('date'), ['2024-02-29', ' 0000-01-01 ', '2001-01-01Z'], ['2023-02-29', '2001-1-1', '']],
  [restriction('dateTime'), ['2001-01-01T24:00:00', '2001-01-01T10:00:00Z'], ['2001-01-01T24:00:01', '2001-01-01']],
  [restriction('double'), ['+INF', '-1.5', '1e3', 'NaN'], ['inf', '1,5', '-', '.']],
  [restriction('byte'), ['-128', '127', '+007'], ['128', '1.0']],
  [restriction('NCName', ['maxLength', 3]), ['a-1', 'é', ' abc '], ['1a', 'a:b', 'abcd']],
  [restriction('string', ['length', 2]), ['😀é', '  '], ['a', 'abc']],
  [restriction('token', ['minLength', 3]), ['a  b'], [' ab ', 'a']],
  [restriction('hexBinary', ['length', 2]), ['0aFF'], ['0a', '0aF']],
  [restriction('decimal', ['totalDigits', 3], ['fractionDigits', 1]), ['012.30', '-999'], ['1234', '1.25']],
  [
    restriction('decimal', ['minExclusive', '0.1'], ['maxInclusive', '1']),
    ['0.10000000000000000001', '1.0'],
    ['0.1', '1.01'],
  ],
  [restriction('decimal', ['enumeration', '1.0']), ['1', '01.00'], ['1.1']],
  [restriction('duration', ['maxInclusive', 'P1M']), ['P27D', 'P1M'], ['P30D', 'P32D']],
  [restriction('dateTime', ['minInclusive', '2000-01-02T00:00:00Z']), ['2000-01-02T14:00:01'], ['2000-01-02T13:00:00']],
  [restriction('date', ['explicitTimezone', 'required']), ['2000-01-01Z'], ['2000-01-01']],
  [
    restriction('string', ['pattern', '^\\d{2,3}$'], ['pattern', '[a-z-[aeiou]]+']),
    ['^12$', '^٣٤$', 'xyz'],
    ['12', 'axe', ''],
  ],
  [restriction('string', ['pattern', '.{0,70000}']), ['abc'], ['a\nb']],
  ['<xs:list itemType="xs:int"/>', ['', ' 1\n2 '], ['1 a']],
  ['<xs:union memberTypes="xs:boolean xs:date"/>', ['1', '2001-01-01'], ['2']],
  ['<xs:restriction base="xs:int"><xs:assertion test="$value mod 2 eq 0"/></xs:restriction>', ['2'], ['3']],
];

describe.each(TYPES)('%s', (body, valid, invalid) => {
  test('takes its values and no others, the second time as the first', () => {
    const schema = schemaOf(body);
    for (const text of [...valid, ...invalid, ...valid, ...invalid]) {
      expect(codes(schema, `<r>${text}</r>`), text).toHaveLength(valid.includes(text) ? 0 : 1);
    }
  });

  test('accepts from bytes only what it accepts from a string', () => {
    const type = schemaOf(body).type({ uri: '', local: 't' });
    const check = new QuickCheck(type);
    const random = new Random(1, 1);
    const change = (text) =>
      [...text].toSpliced(random.below(text.length + 1), random.below(2), random.pick([...'0139-.: aé', ''])).join('');
    for (let i = 0; i < 500; i++) {
      const text = random.mutate(random.pick([...valid, ...invalid]), change);
      const bytes = Buffer.from(text);
      if (check.accepts(bytes, 0, bytes.length))
        expect(parseValue(type, text, NamespaceScope.INITIAL), text).toHaveProperty('items');
    }
  });
});

test('a pattern that would make a backtracking matcher hang is decided', () => {
  const schema = schemaOf(restriction('string', ['pattern', '(\\w+\\s?)*']));
  expect(codes(schema, `<r>${'a'.repeat(200)}!</r>`)).toEqual(['cvc-pattern-valid']);
});

test('a wrong value is told what was expected, and the nearest', () => {
  const [problem] = problems(
    schemaOf(restriction('string', ['enumeration', 'open'], ['enumeration', 'paid'])),
    '<r>paed</r>',
  );
  expect(problem).toMatchObject({ message: '<r> is "paed": expected "open" or "paid"', notes: ['did you mean paid?'] });
});
