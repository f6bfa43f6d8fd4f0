import { rmSync, utimesSync } from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { depfileText } from '../../src/cli/depfile.ts';
import { Folder, isInstalled } from './folder.ts';

const FOR_BOTH = ['a b', 'a#b', 'a$b', 'a:b', 'a%b', 'a=b', 'a+=b', 'a(b', 'a\\b', 'é'];
const FOR_MAKE = ['a;b', 'a|b', "a'b", 'a&b', 'a&', 'a*b', 'a?b', 'a[x]b', 'a=b;c%d e|f'];

beforeEach(() => () => vi.unstubAllEnvs());

function depfile(targets, prerequisites, makeLevel = undefined) {
  vi.stubEnv('MAKELEVEL', makeLevel);
  const warnings = [];
  return { text: depfileText([{ targets, prerequisites }], ({ message }) => warnings.push(message)), warnings };
}

/** The files are old but for `axb`, which a name that is taken for a wildcard would find. */
function folderWith(files, ...old) {
  const folder = new Folder({ ...files, axb: '', ...Object.fromEntries(old.map((name) => [name, ''])) });
  for (const name of old) utimesSync(folder.path(name), 1e9, 1e9);
  return folder;
}

describe.runIf(isInstalled('make'))('Make', () => {
  const Makefile = 'out:\n\ttouch out\ninclude deps\n';

  test.each([...FOR_BOTH, ...FOR_MAKE])('sees %s change and go', (name) => {
    for (const makeLevel of [undefined, '1']) {
      const { text, warnings } = depfile(['out'], [name, 'style'], makeLevel);
      expect(warnings).toHaveLength(!makeLevel && FOR_MAKE.includes(name) ? 1 : 0);
      const folder = folderWith({ Makefile, deps: text }, 'out', 'style', name);
      expect(folder.shell('make -q').status).toBe(0);
      folder.write({ [name]: 'new' });
      expect(folder.shell('make -q').status).toBe(1);
      rmSync(folder.path(name));
      if (makeLevel) expect(folder.shell('make -s')).toEqual({ status: 0, stdout: '', stderr: '' });
    }
  });

  test.each([...FOR_BOTH, ...FOR_MAKE])('takes %s as a target', (name) => {
    const folder = folderWith({ Makefile: depfile([name], ['in'], '1').text }, name, 'in');
    expect(folder.shell('make -pq in').stdout).toContain(`\n${name}: in\n`);
  });
});

test.runIf(isInstalled('ninja'))('Ninja reads every name that gets no warning', () => {
  const { text, warnings } = depfile(['out'], FOR_BOTH);
  const build = 'rule touch\n  command = touch out\n  depfile = deps\nbuild out: touch\n';
  const folder = folderWith({ 'build.ninja': build, deps: text }, ...FOR_BOTH);
  expect([warnings, folder.shell('ninja >/dev/null && ninja').stdout]).toEqual([[], 'ninja: no work to do.\n']);
});

test('says what cannot be written', () => {
  expect(depfile(['50%.txt'], ["it's"]).warnings).toEqual([
    expect.stringMatching(/50%.txt .* Make may not/),
    expect.stringMatching(/it's .* Ninja may not/),
  ]);
  for (const name of ['a\nb', 'a\\', '~a', 'lib(member)'])
    expect(() => depfile(['out'], [name])).toThrow('cannot hold');
});
