import fc from 'fast-check';
import { expect, test } from 'vitest';
import { regexCache } from '../../src/regex/cache.ts';

const { pattern } = fc.letrec((tie) => {
  const group = fc.tuple(fc.constantFrom('(', '(?:'), tie('pattern')).map(([open, inside]) => `${open}${inside})`);
  const atom = fc.oneof({ maxDepth: 3 }, fc.constantFrom('a', 'B', '.', '[^a]', '😀', '^', '$'), group);
  const piece = fc.tuple(atom, fc.constantFrom('', '', '', '?', '*', '+', '??', '*?', '+?', '{2}', '{0,2}'));
  const branch = fc.array(piece, { maxLength: 2 }).map((pieces) => pieces.flat().join(''));
  return { pattern: fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|')) };
});
const text = fc.string({ unit: fc.constantFrom('a', 'a', 'b', 'B', '😀', '\n'), maxLength: 5 });
/** It matches only the empty string here, and takes the whole expression away from `RegExp`. */
const UNTRANSLATABLE = '(?:(x)|y)*';

test('RegExp and the backtracker find the same', () => {
  const regexes = regexCache({ flags: 'FORX0001', syntax: 'FORX0002' }, true);
  const found = (source, flags, input, groups) =>
    regexes(source, flags)
      .partition(input)
      .map((part) => (typeof part === 'string' ? part : part.indices.slice(0, groups)));
  const property = fc.property(pattern, fc.constantFrom('', 'i', 'sm'), text, (source, flags, input) => {
    const groups = regexes(source, flags).parents.length;
    expect(found(`(?:${source})${UNTRANSLATABLE}`, flags, input, groups)).toEqual(found(source, flags, input, groups));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('many empty branches do not multiply the ways to backtrack', () => {
  const regexes = regexCache({ flags: 'FORX0001', syntax: 'FORX0002' }, true);
  const regex = regexes(`b(^${'|'.repeat(600)}a){5000}$`, '');
  expect([regex.test('aAb-1234'), regex.test('baa')]).toEqual([false, true]);
});
