import { expect, test } from 'vitest';
import { xpath } from '../support.ts';

test.each([
  ['fr', '[D1o] [Dwo]', '1er premier|2 deux'],
  ['es', '[D1o] [Dwo] [Mn]', '1 1 junio|2 2 julio'],
  ['de', '[D1o] [FNn,*-2]', '1. Sa|2. Di'],
  ['en-GB', '[D1o] [MNn,*-3]', '1st Jun|2nd Jul'],
  ['fr', '[Mn,*-5] [Fn,*-4] [Fn,*-3]', 'juin sam. sam|juil. mar. mar'],
  ['fr', '[Mn,*-3] [Mn,*-1]', 'juin j|juil j'],
  ['cs', '[Mn,*-3]', 'čvn|čvc'],
])('in %s, %s', (language, picture, expected) => {
  const dates = "('2024-06-01', '2024-07-02') ! xs:date(.)";
  expect(xpath(`string-join(${dates} ! format-date(., '${picture}', '${language}', (), ()), '|')`)).toBe(expected);
});
