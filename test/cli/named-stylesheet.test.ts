import { expect, test } from 'vitest';
import { Folder, textStylesheet } from './folder.ts';

const reading = (name) => textStylesheet(`<xsl:value-of select="unparsed-text('${name}')"/>`, '', '3.0');
const writing = (name) =>
  textStylesheet(`<xsl:result-document href="${name}">written</xsl:result-document>`, '', '3.0');
const naming = (href, content = '') => `<?xml-stylesheet type="text/xsl" href="${href}"?><a>${content}</a>`;
const embedding = (style) => naming('#s', style.replace('<xsl:stylesheet', '$& id="s"'));

/** The working folder is `work`, beside `private` and `theme`. */
function run(input, words = '') {
  const folder = new Folder({
    'in.xml': input,
    'near.txt': 'near',
    '../private/secret.txt': 'secret',
    '../private/lib.xsl': textStylesheet('library'),
    '../theme/own.txt': 'own',
    '../theme/own.xsl': reading('own.txt'),
    '../theme/nosy.xsl': reading('../private/secret.txt'),
  });
  const { stdout, stderr } = folder.run(`in.xml ${words}`, { env: { TOKEN: 'token' } });
  const written = folder.list('..').filter((name) => name.endsWith('out.txt'));
  return /--allow-(read|write)/.exec(stderr)?.[0] ?? stdout + stderr + written;
}

test.each([
  ['reads the working folder', embedding(reading('near.txt')), '', 'near'],
  ['reads nothing else', embedding(reading('../private/secret.txt')), '', '--allow-read'],
  ['reads what is allowed', embedding(reading('../private/secret.txt')), '--allow-read ../private', 'secret'],
  [
    'imports nothing else',
    embedding(textStylesheet('', '<xsl:import href="../private/lib.xsl"/>', '3.0')),
    '',
    '--allow-read',
  ],
  ['reads its own folder, if it is a file', naming('../theme/own.xsl'), '', 'own'],
  ['reads no further than that', naming('../theme/nosy.xsl'), '', '--allow-read'],
  ['lies where the input may read, in the sandbox', naming('../theme/own.xsl'), '--sandbox', '--allow-read'],
  [
    'sees no environment',
    embedding(textStylesheet('<xsl:value-of select="count(environment-variable(\'TOKEN\'))"/>', '', '3.0')),
    '',
    '0',
  ],
  ['writes under the working folder', embedding(writing('sub/out.txt')), '', 'work/sub/out.txt'],
  ['writes beside the output', embedding(writing('out.txt')), '-o ../site/index.txt', 'site/out.txt'],
  ['writes nowhere else', embedding(writing('../private/out.txt')), '', '--allow-write'],
])('a stylesheet that the input names %s', (_, input, words, expected) => {
  expect(run(input, words)).toBe(expected);
});

test("the user's own choice of the same stylesheet does not lend it rights through the cache", () => {
  const style = textStylesheet('<xsl:apply-imports/>', '<xsl:import href="../private/lib.xsl"/>', '3.0');
  const folder = new Folder({
    'in.xml': naming('style.xsl'),
    'style.xsl': style,
    '../private/lib.xsl': textStylesheet('library'),
  });
  expect([folder.run('in.xml style.xsl').stdout, folder.run('in.xml').stderr]).toEqual([
    'library',
    expect.stringContaining('--allow-read'),
  ]);
});
