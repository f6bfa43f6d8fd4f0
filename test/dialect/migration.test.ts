import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BEHAVIOURS } from '../../src/dialect/behaviours.ts';
import { dialectOf } from '../../src/dialect/dialect.ts';

/** Each line of a page that tells of a habit names its behaviours in a comment. */
function behavioursTold(page) {
  return [...readFileSync(page, 'utf8').matchAll(/<!-- ([\w ]+) -->/g)].flatMap(([, names]) => names.split(' '));
}

test.each([
  ['docs/migration.md', 'xsltproc', '1.0'],
  ['docs/from-saxon.md', 'saxon', '3.0'],
  ['docs/browser.md', 'browser', 'xsltproc'],
])("%s tells of every behaviour in which %s's rules differ from XSLT %s's, and of no other", (page, peer, standard) => {
  const habits = Object.keys(BEHAVIOURS).filter((name) => dialectOf(peer)[name] !== dialectOf(standard)[name]);
  expect(new Set(behavioursTold(page))).toEqual(new Set(habits));
});
