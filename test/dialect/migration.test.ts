import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BEHAVIOURS } from '../../src/dialect/behaviours.ts';
import { dialectOf } from '../../src/dialect/dialect.ts';

const PAGE = readFileSync('docs/migration.md', 'utf8');

/** Each line of the page that tells of a habit names its behaviours in a comment. */
function behavioursTold() {
  return [...PAGE.matchAll(/<!-- ([\w ]+) -->/g)].flatMap(([, names]) => names.split(' '));
}

test("the migration page tells of every behaviour in which xsltproc's rules differ from XSLT 1.0's, and of no other", () => {
  const habits = Object.keys(BEHAVIOURS).filter((name) => dialectOf('xsltproc')[name] !== dialectOf('1.0')[name]);
  expect(new Set(behavioursTold())).toEqual(new Set(habits));
});
