import { expect, test } from 'vitest';
import { expandWildcards } from '../../src/host/windows/wildcards.ts';
import { folderWith } from './folder.ts';

const NAMES = ['b.xml', 'A.XML', 'axml', '.hidden.xml', 'one/c (1).xml', 'two/c (2).xml', 'two/d.xml'];

test.each([
  ['*.xml', ['A.XML', 'b.xml']],
  ['.*.xml', ['.hidden.xml']],
  ['*/c (?).xml', ['one/c (1).xml', 'two/c (2).xml']],
  ['*/d.xml', ['two/d.xml']],
  ['none/*.xml', ['none/*.xml']],
])('%s stands for %j', (pattern, names) => {
  const at = folderWith(Object.fromEntries(NAMES.map((name) => [name, ''])));
  expect(expandWildcards(at(pattern))).toEqual(names.map((name) => at(name)));
});
