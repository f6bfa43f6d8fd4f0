import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ECHO, Folder, PROJECT } from '../cli/folder.ts';

test('code that another Node made is never loaded, and this one makes its own', () => {
  const folder = new Folder({ 'a.xml': '<a>text</a>', 'style.xsl': ECHO });
  for (const name of ['bin', 'dist']) cpSync(join(PROJECT, name), folder.path(`package/${name}`), { recursive: true });
  // V8 checks only the start of its cached data, and would crash on the rest.
  for (const name of readdirSync(folder.path('package/dist/code'))) {
    const path = folder.path(`package/dist/code/${name}`);
    writeFileSync(path, name === 'identity' ? 'another Node' : readFileSync(path).fill(0xff, 64));
  }
  const spy = `const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(text, options) {
        super(text, options);
        if (options?.filename?.includes('core')) console.error(this.cachedDataRejected === false ? 'cached' : 'cold');
      }
    };`;
  folder.write({ 'spy.js': spy });
  const run = () => folder.shell('node -r ./spy.js package/bin/xslt-run.js a.xml style.xsl');
  expect([run(), run()]).toEqual([
    { status: 0, stdout: 'text', stderr: 'cold\n' },
    { status: 0, stdout: 'text', stderr: 'cached\n' },
  ]);
  const cache = folder.path('../.cache/xslt-run');
  const runAndList = () => [run().stderr, ...readdirSync(cache).map((name) => statSync(join(cache, name)).ino)];
  // The third run stores the whole of the code, and later ones find nothing to add.
  const completed = runAndList().slice(1);
  expect(runAndList()).toEqual(['cached\n', ...completed]);
});

test('V8 accepts the code that the build has left', () => {
  const [text, cachedData] = ['parts/main.js', 'code/main.js.code'].map((file) =>
    readFileSync(`${PROJECT}/dist/${file}`),
  );
  const check = `new vm.Script(${JSON.stringify(text.toString())}, { cachedData: fs.readFileSync(0) }).cachedDataRejected`;
  expect(execFileSync(process.execPath, ['-p', check], { input: cachedData, encoding: 'utf8' })).toBe('false\n');
});

test('every bundled package has its notice, also one that ships no licence file', () => {
  const parts = join(PROJECT, 'dist/parts');
  const notices = readdirSync(parts).map((name) => /\/\*!\n[\s\S]*/.exec(readFileSync(join(parts, name), 'utf8'))?.[0]);
  for (const name of ['@nodable/entities', 'parse5', 'commander']) {
    expect(notices.join('').split(`\n${name}\n\n`)[1].slice(0, 200)).toContain('Copyright');
  }
});
