import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Folder, PROJECT, textStylesheet } from './folder.ts';

const act = (folder, env) => folder.shell(`bash '${join(PROJECT, 'scripts/action.sh')}'`, { env });

test('the action hands each of its inputs to the script', () => {
  const [action, script] = ['action.yml', 'scripts/action.sh'].map((name) => readFileSync(join(PROJECT, name), 'utf8'));
  const declared = action.match(/(?<=^ {2})[\w-]+(?=:\n {4}description)/gm);
  const handed = [...action.matchAll(/(INPUT_\w+): \$\{\{ inputs\.([\w-]+)/g)];
  expect(handed.map(([, , input]) => input)).toEqual(declared);
  expect(handed.filter(([, variable]) => !script.includes(`$${variable}`))).toEqual([]);
});

test('it transforms the files that patterns match, and its inputs stay text', () => {
  const folder = new Folder({
    'in put/a b.xml': '<a>1</a>',
    'in put/c.xml': '<a>2</a>',
    '-d[1].xml': '<a>3</a>',
    'style.xsl': textStylesheet('<xsl:value-of select="concat(., $p)"/>', '<xsl:param name="p"/>'),
  });
  const { status, stderr } = act(folder, {
    INPUT_INPUT: 'in put/*.xml\n\n-d[1].xml\n',
    INPUT_STYLESHEET: 'style.xsl',
    INPUT_OUT_DIR: 'out',
    INPUT_PARAMETERS: 'p= $(touch x) *',
    INPUT_ARGUMENTS: '--out-ext\nlog',
  });
  expect(status, stderr).toBe(0);
  expect(folder.list('out').map((name) => [name, folder.read(`out/${name}`)])).toEqual([
    ['-d[1].log', '3 $(touch x) *'],
    ['a b.log', '1 $(touch x) *'],
    ['c.log', '2 $(touch x) *'],
  ]);
});

test('it fails with an annotation for an input that is not valid, and for a pattern that matches nothing', () => {
  const folder = new Folder({
    'a.xml': '<b/>',
    'a.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"/></schema>',
  });
  const { status, stdout, stderr } = act(folder, { INPUT_INPUT: '*.xml', INPUT_VALIDATE: 'a.xsd' });
  expect([status, stdout + stderr]).toEqual([12, expect.stringContaining('::error file=a.xml,line=1')]);
  expect(act(folder, { INPUT_INPUT: 'none/*.xml', INPUT_VALIDATE: 'a.xsd' }).status).toBe(6);
});
