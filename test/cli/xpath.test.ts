import { expect, test } from 'vitest';
import { Folder } from './folder.ts';

const FILES = { 'a.xml': '<r xmlns:p="urn:p"><p:i k="1">a &amp; b</p:i><i xmlns="urn:d"/></r>', 'b.xml': '<r/>' };

test.each([
  [
    "'//p:i, //@k, //text(), string(/), 1.5' a.xml",
    '<p:i xmlns:p="urn:p" k="1">a &amp; b</p:i>\nk="1"\na &amp; b\na & b\n1.5\n',
  ],
  ["'count(//*)' a.xml b.xml", '3\n1\n'],
  ["'count(//d:i), count(//i)' --namespace d=urn:d a.xml", '1\n0\n'],
  ["'count(//i)' --namespace =urn:d a.xml", '1\n'],
  ["'$n + count($all)' -p n=1 --param all '//*' a.xml", '4\n'],
  ["'map { 1: [2] }'", 'map{1:[2]}\n'],
  ["'name(//p:*)' < a.xml", 'p:i\n'],
  ["'//nothing' a.xml", ''],
])('--xpath %s', (words, stdout) => {
  expect(new Folder(FILES).run(`--xpath ${words}`)).toEqual({ status: 0, stdout, stderr: '' });
});

test('errors have their place and their status', () => {
  const folder = new Folder({ ...FILES, 'bad.xml': '<r>' });
  expect(folder.run("--xpath '1 +' a.xml")).toMatchObject({
    status: 5,
    stderr: expect.stringMatching(/^--xpath:1:4: error XPST0003/),
  });
  expect(folder.run("--xpath '1 idiv 0' a.xml").status).toBe(10);
  expect(folder.run("--xpath 'name(*)' bad.xml b.xml")).toMatchObject({ status: 6, stdout: 'r\n' });
});

test('a batch writes a file for each input', () => {
  const folder = new Folder(FILES);
  folder.run("--xpath 'count(//*)' a.xml b.xml --out-dir out");
  expect([folder.read('out/a.txt'), folder.read('out/b.txt')]).toEqual(['3\n', '1\n']);
});
