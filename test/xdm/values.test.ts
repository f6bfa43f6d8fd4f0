import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Double, Float, Untyped } from '../../src/xdm/atomic.ts';
import { AtomicMap } from '../../src/xdm/atomic-map.ts';
import { civilDate, dayNumber } from '../../src/xdm/calendar.ts';
import { castText } from '../../src/xdm/cast.ts';
import { Decimal } from '../../src/xdm/decimal.ts';
import { addIntegers, idivIntegers, multiplyIntegers, toInteger } from '../../src/xdm/integer.ts';

const SEEDED = { seed: 1, numRuns: 500 };
const bigints = fc.oneof(
  fc.bigInt(-(2n ** 70n), 2n ** 70n),
  fc.bigInt(-(2n ** 54n), 2n ** 54n),
  fc.bigInt(-999n, 999n),
);
const decimals = fc.tuple(bigints, fc.nat(20)).map(([digits, scale]) => Decimal.of(toInteger(digits), scale));

describe('integers', () => {
  it('agree with bigints on both sides of the safe range', () => {
    const property = fc.property(bigints, bigints, (a, b) => {
      const [x, y] = [toInteger(a), toInteger(b)];
      expect(addIntegers(x, y)).toBe(toInteger(a + b));
      expect(multiplyIntegers(x, y)).toBe(toInteger(a * b));
      if (b !== 0n) expect(idivIntegers(x, y)).toBe(toInteger(a / b));
    });
    fc.assert(property, SEEDED);
  });
});

describe('decimals', () => {
  it('keep the identities of exact arithmetic', () => {
    const property = fc.property(decimals, decimals, (a, b) => {
      expect(Decimal.parse(a.toString())).toEqual(a);
      expect(a.plus(b).minus(b)).toEqual(a);
      expect(a.toNumber()).toBe(Number(a.toString()));
      if (b.sign !== 0) expect(b.times(Decimal.of(a.idiv(b))).plus(a.mod(b))).toEqual(a);
    });
    fc.assert(property, SEEDED);
  });

  it.each([
    ['-2.5', 0, 'half-up', '-2'],
    ['2.5', 0, 'half-even', '2'],
    ['-2.55', 1, 'half-even', '-2.6'],
    ['-0.1', 0, 'floor', '-1'],
    ['-0.1', 0, 'ceiling', '0'],
    ['50', -2, 'half-up', '100'],
    ['50', -1e9, 'half-up', '0'],
  ] as const)('round %s to %d places %s as %s', (text, places, mode, rounded) => {
    expect(Decimal.ofDigits(text).round(places, mode).toString()).toBe(rounded);
  });
});

it("the calendar agrees with JavaScript's", () => {
  const property = fc.property(fc.integer({ min: -1e8, max: 1e8 }), (days) => {
    const date = new Date(days * 86_400_000);
    const civil = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
    expect(civilDate(days)).toEqual(civil);
    expect(dayNumber(civil)).toBe(days);
  });
  fc.assert(property, SEEDED);
});

describe('a table of atomic values', () => {
  it.each([
    [1, new Double(1), true],
    [0, new Double(-0), true],
    ['1', 1, false],
    ['a', new Untyped('a'), true],
    [new Float(Number.NaN), new Double(Number.NaN), true],
    [new Float(0.1), Decimal.of(1, 1), true],
    [new Float(0.1), new Double(0.1), false],
    [2n ** 60n, 2n ** 60n + 1n, false],
    [new Double(0.5), Decimal.ofDigits('0.50000000000000000000001'), true],
    [castText('12:00:00Z', 'time'), castText('13:00:00+01:00', 'time'), true],
    [castText('P0M', 'yearMonthDuration'), castText('PT0S', 'dayTimeDuration'), true],
  ])('takes %s and %s as the same: %s', (a, b, areSame) => {
    for (const [added, sought] of [
      [a, b],
      [b, a],
    ]) {
      const table = new AtomicMap<boolean>();
      table.add(added, true);
      expect(table.get(sought) ?? false).toBe(areSame);
    }
  });
});
