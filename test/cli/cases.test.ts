import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Folder, isInstalled, PROJECT } from './folder.ts';

const CASES = join(PROJECT, 'test/cases');

test.each(readdirSync(CASES))('case %s', (name) => {
  const folder = new Folder();
  cpSync(join(CASES, name), folder.root, { recursive: true });
  const { status, stdout, stderr } = folder.run('input.xml style.xsl');
  if (existsSync(folder.path('expected'))) {
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: folder.read('expected'), stderr: '' });
  } else {
    expect(stderr).toContain(`error ${folder.read('error').trim()}`);
    expect(status).toBe(5);
  }
});

test.runIf(isInstalled('make'))(
  'the Makefile of the samples gives each expected result, and is then up to date',
  () => {
    const folder = new Folder();
    cpSync(join(PROJECT, 'samples'), folder.root, { recursive: true });
    expect(folder.shell('make -s clean && make -s -j2')).toMatchObject({ status: 0, stderr: '' });
    const expected = folder.list().filter((name) => name.includes('/expected/'));
    const made = folder.list('out').filter((name) => !name.endsWith('.d'));
    expect(Object.fromEntries(made.map((name) => [name, folder.read(`out/${name}`)]))).toEqual(
      Object.fromEntries(expected.map((name) => [name.split('/expected/')[1], folder.read(name)])),
    );
    expect(folder.shell('make -q').status).toBe(0);
  },
);
