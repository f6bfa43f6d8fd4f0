import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Host } from '../../src/host/host.ts';
import { Journal } from '../../src/host/journal.ts';
import { uriOf } from '../../src/host/paths.ts';
import { errorOf } from '../xml/events.ts';
import { folderWith } from './folder.ts';

function fill(writer, text) {
  writer.write(Buffer.from(text));
  writer.close();
}

function writeBoth(host, at) {
  fill(host.createOutput(at('old')), 'one');
  fill(host.createResult(uriOf(at('new/deep/file'))), 'two');
}

it('drops a file that was never closed', () => {
  const at = folderWith();
  const host = new Host();
  host.createOutput(at('half')).write(Buffer.from('ha'));
  fill(host.createOutput(at('whole')), 'whole');
  host.commit();
  expect([readdirSync(at()), host.writes]).toEqual([['whole'], [at('whole')]]);
});

it('shows all the files at the commit, and none before', () => {
  const at = folderWith({ old: 'before' });
  const host = new Host();
  writeBoth(host, at);
  expect([readFileSync(at('old'), 'utf8'), existsSync(at('new/deep/file'))]).toEqual(['before', false]);
  host.commit();
  expect(['old', 'new/deep/file'].map((name) => readFileSync(at(name), 'utf8'))).toEqual(['one', 'two']);
  expect(readdirSync(at()).sort()).toEqual(['new', 'old']);
});

it('leaves no trace after an abort', () => {
  const at = folderWith({ old: 'before' });
  const host = new Host();
  writeBoth(host, at);
  host.abort();
  expect([readdirSync(at()), readFileSync(at('old'), 'utf8')]).toEqual([['old'], 'before']);
});

it('lets another thread remove the temporary files for good', () => {
  const at = folderWith({ old: 'before' });
  const journal = new Journal();
  const host = new Host({ journal: new Journal(journal.memory) });
  writeBoth(host, at);
  journal.abandon();
  expect(readdirSync(at(), { recursive: true }).sort()).toEqual(['new', 'new/deep', 'old']);
  expect(errorOf(() => host.commit()).message).toMatch('interrupted');
  expect(readFileSync(at('old'), 'utf8')).toBe('before');
});

it('writes through a link, and keeps the mode', () => {
  const at = folderWith({ real: 'before' });
  chmodSync(at('real'), 0o766);
  symlinkSync('real', at('link'));
  const host = new Host();
  fill(host.createOutput(at('link')), 'after');
  host.commit();
  expect(lstatSync(at('link')).isSymbolicLink()).toBe(true);
  expect([readFileSync(at('real'), 'utf8'), statSync(at('real')).mode & 0o777]).toEqual(['after', 0o766]);
});

it.each([
  [{}, '', /a folder, not a file/],
  [{}, 'file/below', /not a folder/],
  [{ noMkdir: true }, 'new/file', /no such file or folder/],
  [{ noWrite: true }, 'new', /--nowrite/],
  [{ writeSubtree: 'elsewhere' }, 'new', /--writesubtree/],
])('with %j cannot write %j', (options, name, message) => {
  const at = folderWith({ file: '' });
  const error = errorOf(() => new Host(options).createResult(uriOf(at(name))));
  expect(error).toMatchObject({ phase: 'write', message: expect.stringMatching(message) });
});

it.skipIf(!existsSync('/dev/full'))('writes to a device directly, and reports a full one', () => {
  const host = new Host();
  expect(errorOf(() => host.createOutput('/dev/full').write(Buffer.from('x'))).message).toMatch('no space left');
  host.abort();
});
