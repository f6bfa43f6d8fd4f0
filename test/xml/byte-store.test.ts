import { expect, test } from 'vitest';
import { ByteStore } from '../../src/xml/byte-store.ts';
import { Random } from '../hardening/random.ts';

test('a finished store gives back each piece, across pages and beside characters of any length', () => {
  for (let index = 0; index < 20; index++) {
    const random = new Random(1, index);
    const store = new ByteStore(16);
    const pieces = Array.from({ length: 600 }, () => {
      const text =
        'abcdefg'.repeat(random.below(9)) + (random.oneIn(90) ? random.pick(['é', '€', '😀', '\uFEFF']) : '');
      const start = store.length;
      store.append(text);
      return [text, start, store.length];
    });
    store.finish();
    expect(pieces.map(([, start, end]) => store.text(start, end))).toEqual(pieces.map(([text]) => text));
  }
});
