import { linkSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fileIdentity } from '../../src/host/file-identity.ts';
import { Outputs } from '../../src/host/outputs.ts';
import { errorOf } from '../xml/events.ts';
import { folderWith } from './folder.ts';

function written(paths) {
  const outputs = new Outputs(undefined);
  for (const [i, path] of paths.entries()) {
    const writer = outputs.create(path, true);
    writer.write(Buffer.from(`new ${i}`));
    writer.close();
  }
  return outputs;
}

it('puts the old files back when a later one cannot be put in place', () => {
  const at = folderWith({ a: 'old' });
  const before = statSync(at('a'));
  const outputs = written(['a', 'sub/fresh', 'a', 'blocked', 'last'].map(at));
  mkdirSync(at('blocked'));
  expect(errorOf(() => outputs.commit()).message).toMatch(/^cannot write .*blocked: /);
  expect([readdirSync(at()).sort(), readFileSync(at('a'), 'utf8')]).toEqual([['a', 'blocked'], 'old']);
  expect(statSync(at('a')).mtimeMs).toBe(before.mtimeMs);
});

it('leaves no second name of a file whose own replacement fails', () => {
  const at = folderWith({ a: 'old', 'sub/b': 'old' });
  const outputs = written(['a', 'sub/b'].map(at));
  rmSync(at(`sub/${readdirSync(at('sub')).find((name) => name !== 'b')}`));
  expect(errorOf(() => outputs.commit()).phase).toBe('write');
  expect([readdirSync(at('sub')), readFileSync(at('a'), 'utf8')]).toEqual([['b'], 'old']);
});

it('refuses two results that a link makes one, and writes neither', () => {
  const at = folderWith({ 'real/a': 'old' });
  symlinkSync('real', at('link'));
  const error = errorOf(() => written(['real/a', 'link/a'].map(at)).commit());
  expect(error).toMatchObject({ code: 'XRCL0005', message: expect.stringMatching(/link.a: .* same file as .*real.a/) });
  expect([readdirSync(at('real')), readFileSync(at('real/a'), 'utf8')]).toEqual([['a'], 'old']);
});

it('parts hard links, so that both results are kept', () => {
  const at = folderWith({ a: 'old' });
  linkSync(at('a'), at('b'));
  written(['a', 'b'].map(at)).commit();
  expect(readdirSync(at()).map((name) => readFileSync(at(name), 'utf8'))).toEqual(['new 0', 'new 1']);
});

it.runIf(process.platform === 'linux')('folds names only in a folder that finds a file under both cases', () => {
  const [exact, folding] = [folderWith({ x: '' }), folderWith({ x: '' })];
  linkSync(folding('x'), folding('X'));
  const isOne = (at) => fileIdentity(at('new/Caf\u00e9')) === fileIdentity(at('NEW/cafe\u0301'));
  expect([isOne(exact), isOne(folding)]).toEqual([false, true]);
});
