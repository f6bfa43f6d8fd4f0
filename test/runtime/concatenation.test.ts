import { expect, test } from 'vitest';
import { concatenation } from '../../src/runtime/expressions/concatenation.ts';
import { slice, toArray } from '../../src/xdm/sequence.ts';
import { Random } from '../hardening/random.ts';
import { xpath } from '../support.ts';

test('adding to either end of a sequence changes no earlier one', () => {
  for (let index = 0; index < 20; index++) {
    const random = new Random(1, index);
    const made = [[null, []]];
    for (let step = 0; step < 300; step++) {
      const [sequence, items] = random.oneIn(4) ? random.pick(made) : made.at(-1);
      const more = Array.from({ length: random.pick([0, 1, 1, 2, 40]) }, () => random.below(1000));
      const ways = [
        () => [concatenation(more, sequence), [...more, ...items]],
        () => [concatenation(sequence, more), [...items, ...more]],
        () => [slice(sequence, 1, items.length), items.slice(1)],
      ];
      made.push(ways[random.pick([0, 0, 0, 1, 1, 2])]());
    }
    expect(made.map(([sequence]) => toArray(sequence).join())).toEqual(made.map(([, items]) => items.join()));
  }
});

test('putting an item in front of the last result keeps its array', () => {
  const first = concatenation(0, Array.from({ length: 100 }).fill(1));
  expect(concatenation(2, first).items).toBe(first.items);
});

test.each(['($x, $all)', 'insert-before($all, 1, $x)'])('a fold by %s reverses its input', (step) => {
  expect(xpath(`deep-equal(fold-left(1 to 200, (), function($all, $x) { ${step} }), reverse(1 to 200))`)).toBe('true');
});
