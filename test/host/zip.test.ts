import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { ZipArchive } from '../../src/host/zip/archive.ts';
import { Folder } from '../cli/folder.ts';

function zip(files, level = 6) {
  const entries = Object.entries(files).map(([name, data]) => [name, typeof data === 'string' ? strToU8(data) : data]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

const REPORT = zip({
  'word/document.xml': '<!DOCTYPE d [<!ENTITY e SYSTEM "../é 1.txt">]><d>&e;</d>',
  'é 1.txt': 'text',
  'inner.zip': zip({ 'a.xml': '<a>deep</a>' }, 0),
});

describe('an address in a zip archive', () => {
  const evaluated = (expression, words = '') => {
    const folder = new Folder({ 'report.docx': REPORT });
    return folder.run(`--xpath "${expression}" -p zip=file://${folder.path('report.docx')} ${words}`);
  };

  test.each([
    ["string(doc('jar:' || \\$zip || '!/word/document.xml'))", 'text'],
    ["unparsed-text('zip:' || \\$zip || '!/%C3%A9%201.txt')", 'text'],
    ["string(doc('jar:jar:' || \\$zip || '!/inner.zip!/a.xml'))", 'deep'],
    ["doc-available('jar:' || \\$zip || '!/none.xml')", 'false'],
    ["uri-collection(\\$zip || '?select=*.xml') ! substring-after(., '!')", '/word/document.xml'],
  ])('%s gives %s', (expression, expected) => {
    expect(evaluated(expression)).toEqual({ status: 0, stdout: `${expected}\n`, stderr: '' });
  });

  test('is not made of a folder that is named like one', () => {
    const folder = new Folder({ 'book.epub/a.xml': '<a/>' });
    expect(folder.run(`--xpath "collection('book.epub')"`).stdout).toBe('<a/>\n');
  });

  test('can be the input', () => {
    const folder = new Folder({ 'report.docx': REPORT });
    expect(folder.run(`--xpath 'string()' 'jar:file://${folder.path('report.docx')}!/word/document.xml'`).stdout).toBe(
      'text\n',
    );
  });

  test('is refused to a document that may not read the archive', () => {
    const folder = new Folder({ '../elsewhere/report.docx': REPORT });
    const address = `jar:file://${folder.path('../elsewhere/report.docx')}!/%C3%A9%201.txt`;
    folder.write({ 'in.xml': `<!DOCTYPE d [<!ENTITY e SYSTEM "${address}">]><d>&e;</d>` });
    expect(folder.run("--xpath 'string()' in.xml").stderr).toContain('XRIO0002');
    expect(folder.run("--xpath 'string()' in.xml --allow-read ../elsewhere").stdout).toBe('text\n');
  });
});

describe('a zip archive', () => {
  const reading = (bytes) => () => new ZipArchive(bytes, 'a.zip').read('a');

  test('may not unpack to far more than its size', () => {
    expect(reading(zip({ a: new Uint8Array(40 << 20) }))).toThrow(expect.objectContaining({ code: 'XRLM0001' }));
  });

  test('gives its content or a coded error, whichever byte is damaged and wherever it is cut', () => {
    const content = 'abc'.repeat(20);
    const whole = zip({ a: content });
    const damaged = [...whole.keys()].flatMap((at) => [
      whole.subarray(0, at),
      whole.map((byte, i) => (i === at ? ~byte : byte)),
    ]);
    const outcomes = damaged.map((bytes) => {
      try {
        return Buffer.from(reading(bytes)()).toString();
      } catch (error) {
        return error.code;
      }
    });
    expect(new Set(outcomes)).toEqual(new Set([content, 'XRIO0001', 'XRLM0001']));
  });
});
