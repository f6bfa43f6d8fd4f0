import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { STATUS_MEANINGS } from '../../src/cli/exit-status.ts';
import { OPTION_GROUPS, VARIABLES } from '../../src/cli/options/definitions.ts';
import { Folder, isInstalled, PROJECT } from './folder.ts';

const read = (name) => readFileSync(join(PROJECT, name), 'utf8');
const PAGES = [...readdirSync(PROJECT), ...readdirSync(join(PROJECT, 'docs')).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith('.md') && read(name).includes('```console'),
);
const OPTIONAL_TOOLS = ['make', 'ninja', 'parallel', 'dot', 'genhtml'];

/** A line of three dots stands for any lines. */
function pattern(output) {
  const lines = output.trimEnd().split('\n');
  const escaped = lines.map((line) => (line === '...' ? '(.*\n)*' : `${line.replace(/[^\w\s]/gu, escapeCharacter)}\n`));
  return new RegExp(`^${escaped.join('')}$`, 'u');
}

const escapeCharacter = (character) => `\\u{${character.codePointAt(0).toString(16)}}`;

/** The folder of someone who has installed the package, and has its samples at hand. */
function readersFolder() {
  const folder = new Folder();
  cpSync(join(PROJECT, 'samples'), folder.path('samples'), { recursive: true });
  mkdirSync(folder.path('node_modules'));
  symlinkSync(PROJECT, folder.path('node_modules/xslt-run'));
  symlinkSync(join(PROJECT, 'bin'), folder.path('bin'));
  return folder;
}

// A block with `file=NAME` is saved, and each `$` line of a console block is run and must print the lines after it.
test.for(PAGES)('the examples in %s', (page) => {
  const folder = readersFolder();
  for (const [, heading, body] of read(page).matchAll(/^```(.+)\n([\s\S]*?)^```$/gm)) {
    const file = /\bfile=(\S+)/.exec(heading)?.[1];
    if (file) folder.write({ [file]: body });
    if (
      heading !== 'console' ||
      OPTIONAL_TOOLS.some((tool) => new RegExp(`(^\\$|\\|) ${tool}\\b`, 'm').test(body) && !isInstalled(tool))
    )
      continue;
    for (const [, command, output] of body.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const printed = `${folder.shell(`exec 2>&1; ${command}`).stdout.trimEnd()}\n`;
      if (!pattern(output).test(printed)) expect(printed, command).toBe(output);
    }
  }
});

test('the page on the command line names every option, variable and status', () => {
  const page = read('docs/command-line.md');
  const options = Object.values(OPTION_GROUPS).flatMap((group) => Object.keys(group).map((name) => `--${name}\\b`));
  const statuses = Object.keys(STATUS_MEANINGS).map((status) => `\\| ${status} \\|`);
  const names = [...options, ...Object.keys(VARIABLES), ...statuses];
  expect(names.filter((name) => !new RegExp(name).test(page))).toEqual([]);
});
