import { expect, test } from 'vitest';
import { Folder, textStylesheet } from './folder.ts';

const FILES = {
  'style.xsl': textStylesheet(`<xsl:if test="a = 'x'">x</xsl:if>`),
  'x.xml': '<a>x</a>',
  'y.xml': '<a>y</a>',
};

test('the page is summed over a batch, and leaves the results alone', () => {
  const folder = new Folder(FILES);
  const outcome = folder.run('x.xml y.xml x.xml style.xsl --dump-decisions --dump-format html --dump-output out/page');
  expect(outcome).toEqual({ status: 0, stdout: 'xx', stderr: '' });
  const data = JSON.parse(/id="data">(.*?)<\/script>/s.exec(folder.read('out/page'))[1]);
  expect(data).toMatchObject({ title: 'style.xsl', decisions: [{ branches: [{ hits: 2 }, { hits: 1 }] }] });
});

test.each([
  ['--dump-format html', /^<!DOCTYPE html>/],
  ['--dump-output d.html && cat d.html', /^<!DOCTYPE html>/],
  ['--dump-output d.json --dump-format dot && cat d.json', /^digraph/],
  ['--dump-output d.txt && cat d.txt', /^style.xsl:4:\d+: xsl:if/],
  ['--dump-js --dump-output d.js >/dev/null && cat d.js', /^const units.*};\n$/s],
])('%s', (words, stdout) => {
  expect(new Folder(FILES).run(`style.xsl ${words}`)).toEqual({
    status: 0,
    stdout: expect.stringMatching(stdout),
    stderr: '',
  });
});

test.each(['--dump-output ./style.xsl', '--dump-output x.xml', '--dump-output out -o out', '--coverage style.xsl'])(
  '%s is refused, and nothing is lost',
  (words) => {
    const folder = new Folder(FILES);
    expect(folder.run(`x.xml style.xsl ${words}`).stderr).toContain('would overwrite');
    expect(Object.fromEntries(folder.list().map((name) => [name, folder.read(name)]))).toEqual(FILES);
  },
);
