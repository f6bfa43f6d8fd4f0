import { expect, test } from 'vitest';
import { OPTION_GROUPS } from '../../src/cli/options/definitions.ts';
import { Folder } from './folder.ts';

test('--help fits a screen of 24 lines and 80 columns, and points to the rest', () => {
  const lines = new Folder().run('--help').stdout.trimEnd().split('\n');
  expect(lines.length).toBeLessThan(24);
  expect(lines.filter(({ length }) => length > 80)).toEqual([]);
  expect(lines.at(-1)).toContain('--help-all');
});

test('--help-all lists every option', () => {
  const listed = new Folder().run('--help-all').stdout.match(/(?<=^ {2}(-\w, )?--)[\w-]+/gm);
  expect(listed).toEqual(Object.values(OPTION_GROUPS).flatMap(Object.keys));
});
