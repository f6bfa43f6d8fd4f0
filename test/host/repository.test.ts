import { expect, it } from 'vitest';
import { nameInRepository } from '../../src/host/repository.ts';
import { folderWith } from './folder.ts';

it.each([
  ['checkout/docs/a.xsl', 'docs/a.xsl'],
  ['checkout/module/a.xsl', 'module/a.xsl'],
  ['unpacked/a.xsl', 'unpacked/a.xsl'],
])('names %s as %s', (path, name) => {
  const at = folderWith({ 'checkout/.git/HEAD': '', 'checkout/module/.git': 'gitdir: elsewhere' });
  expect(nameInRepository(at(path), at())).toBe(name);
});
