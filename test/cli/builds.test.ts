import { existsSync, utimesSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { ECHO, Folder, isInstalled, textStylesheet } from './folder.ts';

const PATIENCE = { timeout: 50_000 };
const ODD = 'rates $1 #2.xml';
const LOOKUP = {
  'a.xml': '<a/>',
  [ODD]: '<rate>1</rate>',
  'style.xsl': textStylesheet(`<xsl:value-of select="document('${encodeURIComponent(ODD)}')"/>`),
};

/** Makes the files look old, so that the next change is newer whatever the clock's grain. */
function age(folder) {
  for (const name of folder.list()) utimesSync(folder.path(name), 1e9, 1e9);
}

describe('--depfile', () => {
  test.runIf(isInstalled('make'))('lets Make rebuild when, and only when, a file that was read changes', () => {
    const rule = 'out.txt:\n\txslt-run a.xml style.xsl -o $@ --depfile $@.d\n-include out.txt.d\n';
    const folder = new Folder({ ...LOOKUP, Makefile: rule });
    expect(folder.shell('make -s && cat out.txt && make -q')).toEqual({ status: 0, stdout: '1', stderr: '' });
    age(folder);
    folder.write({ [ODD]: '<rate>2</rate>' });
    expect(folder.shell('make -s && cat out.txt').stdout).toBe('2');
    age(folder);
    folder.write({ 'a.xml': '<broken' });
    expect(folder.shell('make -s').status).not.toBe(0);
    expect(folder.read('out.txt')).toBe('2');
    expect(folder.shell('make -q').status).toBe(1);
  });

  test.runIf(isInstalled('ninja'))('is read by Ninja', () => {
    const rule = 'rule xslt\n  command = xslt-run $in -o $out --depfile $out.d\n  depfile = $out.d\n  deps = gcc\n';
    const folder = new Folder({ ...LOOKUP, 'build.ninja': `${rule}build out.txt: xslt a.xml style.xsl\n` });
    expect(folder.shell('ninja >/dev/null && ninja').stdout).toContain('no work to do');
    expect(folder.shell('ninja -t deps').stdout).toContain(`    ${ODD}\n`);
  });
});

describe('a batch', () => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  const inputs = Object.fromEntries(names.map((name) => [`in/${name}.xml`, `<x>${name}</x>`]));
  const files = { ...inputs, 'echo.xsl': ECHO };
  const results = (folder, path = 'out') =>
    folder.list(path).map((name) => `${name}=${folder.read(`${path}/${name}`)}`);
  const ALL = names.map((name) => `${name}.txt=${name}`);

  test('goes on past a bad input, and says so', () => {
    const folder = new Folder({ ...files, 'in/bad.xml': '<' });
    const { status, stderr } = folder.run('in/*.xml echo.xsl --out-dir out -j 3 --depfile all.d');
    expect(stderr).toMatch(/^in\/bad.xml:1:.*\n(.*\n)*1 of 6 inputs failed\n$/);
    expect(status).toBe(6);
    expect(results(folder)).toEqual(ALL);
    expect(folder.read('all.d')).toContain('out/e.txt: \\\n  in/e.xml \\\n  echo.xsl\n');
  });

  test('places errors on every thread, and reports a static one once', () => {
    const stop = textStylesheet('<xsl:message terminate="yes">no</xsl:message>');
    const folder = new Folder({ ...files, 'stop.xsl': stop, 'bad.xsl': textStylesheet('<xsl:value-of select="$x"/>') });
    expect(folder.run('in/*.xml stop.xsl --out-dir out -j 3').stderr.match(/^stop.xsl:4:\d+: error/gm)).toHaveLength(5);
    expect(folder.run('in/*.xml bad.xsl --out-dir out -j 3').stderr.match(/error/g)).toHaveLength(1);
  });

  test('is shared out alike whatever the order of the list', () => {
    const folder = new Folder(files);
    folder.shell('ls in/* | xslt-run echo.xsl --files-from - --shard 1/2 --out-dir one --out-ext .md');
    folder.shell('ls -r in/* | tr "\\n" "\\0" > list; xslt-run echo.xsl --files-from list --shard 2/2 --out-dir two');
    expect(results(folder, 'one')).toEqual(['a.md=a', 'c.md=c', 'e.md=e']);
    expect(results(folder, 'two')).toEqual(['b.txt=b', 'd.txt=d']);
  });

  test('never lets two inputs share an output silently', () => {
    const fixed = textStylesheet('<exsl:document href="same.txt" method="text">x</exsl:document>');
    const folder = new Folder({ ...files, 'other/a.xml': '<x/>', 'fixed.xsl': fixed });
    expect(folder.run('in/a.xml other/a.xml echo.xsl --out-dir out').status).toBe(3);
    expect(existsSync(folder.path('out'))).toBe(false);
    const { status, stderr } = folder.run('in/a.xml in/b.xml fixed.xsl --out-dir out');
    expect([status, stderr]).toEqual([11, expect.stringContaining('in/a.xml and in/b.xml both wrote out/same.txt')]);
  });

  test.runIf(isInstalled('parallel'))('is spread by GNU parallel', () => {
    const folder = new Folder(files);
    const recipe =
      'ls in/* > list; parallel xslt-run echo.xsl --files-from list --shard {}/3 --out-dir out -j 1 ::: 1 2 3';
    expect(folder.shell(recipe).status).toBe(0);
    expect(results(folder)).toEqual(ALL);
  });
});

test('--watch follows loaded documents, and outlives a failure', async () => {
  const folder = new Folder(LOOKUP);
  const watcher = folder.start('a.xml', 'style.xsl', '-o', 'out.txt', '--watch');
  await vi.waitFor(() => expect(folder.read('out.txt')).toBe('1'), PATIENCE);
  folder.write({ [ODD]: '<rate>2</rate>' });
  await vi.waitFor(() => expect(folder.read('out.txt')).toBe('2'), PATIENCE);
  folder.write({ 'style.xsl': '<' });
  await vi.waitFor(() => expect(watcher.stderr).toContain('failed'), PATIENCE);
  folder.write({ 'style.xsl': textStylesheet('mended') });
  await vi.waitFor(() => expect(folder.read('out.txt')).toBe('mended'), PATIENCE);
});

describe('files are written whole or not at all', () => {
  const LARGE = '<xsl:for-each select="1 to 3000000">0123456789</xsl:for-each>';
  const SPIN = '<xsl:value-of select="sum((1 to 100000) ! sum((. to 1000000) ! (. mod 7)))"/>';
  const secondary = '<xsl:result-document href="sub/part.txt">part</xsl:result-document>';
  const folderWith = (body) =>
    new Folder({ 'a.xml': '<a/>', 'out.txt': 'old', 'style.xsl': textStylesheet(body, '', '3.0') });
  const expectUntouched = (folder) => {
    expect(folder.list()).toEqual(['a.xml', 'out.txt', 'style.xsl']);
    expect(folder.read('out.txt')).toBe('old');
  };

  test.each(['small', LARGE])('after an error', (text) => {
    const folder = folderWith(`${secondary}${text}<xsl:sequence select="error()"/>`);
    expect(folder.run('a.xml style.xsl -o out.txt').status).toBe(10);
    expectUntouched(folder);
  });

  test.each(['small', LARGE])('when a result fails inside xsl:try', (text) => {
    const failing = `<xsl:result-document href="part.txt">${text}<xsl:sequence select="error()"/></xsl:result-document>`;
    const folder = folderWith(`<xsl:try>${failing}<xsl:catch/></xsl:try>`);
    expect(folder.run('a.xml style.xsl').status).toBe(0);
    expectUntouched(folder);
  });

  test.each([
    ['SIGINT', 'small'],
    ['SIGTERM', LARGE],
  ])('on %s', async (signal, text) => {
    const folder = folderWith(`${secondary}${text}<xsl:message>busy</xsl:message>${SPIN}`);
    const run = folder.start('a.xml', 'style.xsl', '-o', 'out.txt');
    await vi.waitFor(() => expect(run.stderr).toContain('busy'), PATIENCE);
    run.child.kill(signal);
    expect(await run.ended).toEqual([null, signal]);
    expectUntouched(folder);
  });

  test('when the disk will take no more', () => {
    const folder = folderWith(LARGE);
    const { status, stderr } = folder.shell('ulimit -f 100; xslt-run a.xml style.xsl -o out.txt');
    expect([status, stderr]).toEqual([11, expect.stringContaining('cannot write out.txt')]);
    expectUntouched(folder);
  });

  test('while a slow pipe gets everything, and a closed one ends the run quietly', () => {
    const folder = folderWith(LARGE);
    expect(folder.run('a.xml style.xsl | (sleep 1; wc -c)').stdout.trim()).toBe('30000000');
    const closed = folder.shell('set -o pipefail; xslt-run a.xml style.xsl | head -c 3');
    expect(closed).toEqual({ status: 0, stdout: '012', stderr: '' });
  });
});

test('results appear while a pipe is still being written, from a cached stylesheet too', async () => {
  const records = '<xsl:for-each select="list/item"><xsl:value-of select="."/></xsl:for-each>';
  const folder = new Folder({ 'a.xml': '<list/>', 'style.xsl': textStylesheet(records) });
  folder.run('a.xml style.xsl');
  const run = folder.start('style.xsl', '--timing');
  run.child.stdin.write('<list><item>one</item><item>two</item><item>');
  await vi.waitFor(() => expect(run.stdout).toContain('one'), PATIENCE);
  run.child.stdin.end('three</item></list>');
  await run.ended;
  expect([run.stdout, run.stderr]).toEqual([
    'onetwothree',
    expect.stringMatching(/compile cache[\s\S]* {2}streamed\n/),
  ]);
});
