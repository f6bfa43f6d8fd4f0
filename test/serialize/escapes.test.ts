import { expect, test } from 'vitest';
import { ByteWriter } from '../../src/serialize/byte-writer.ts';
import { Escapes, MARKUP } from '../../src/serialize/escapes.ts';

const ASCII = { ...MARKUP, '"': '&quot;', "'": '&apos;', '\n': '&#10;' };
const other = (code) => (code < 9 || code >= 0x7f ? `&#${code};` : undefined);
const escapes = new Escapes({ ascii: ASCII, other });

function written(write) {
  const chunks = [];
  const writer = new ByteWriter((bytes) => chunks.push(Buffer.from(bytes)));
  write(writer);
  writer.flush();
  return chunks;
}

test('each character is escaped wherever it stands among plain ones', () => {
  for (const code of [...Array(0x82).keys(), 0x20ac, 0x1f600]) {
    const character = String.fromCodePoint(code);
    const expected = ASCII[character] ?? other(code) ?? character;
    for (let before = 0; before < 12; before++) {
      const [head, tail] = ['~'.repeat(before), ' '.repeat(11 - before)];
      const bytes = Buffer.from(`<${head}${character}${tail}<`);
      const chunks = written((writer) => escapes.bytes(writer, bytes, 1, bytes.length - 1));
      expect(chunks.join('')).toBe(head + expected + tail);
    }
  }
});

test.each(['x', 'ü'])('a string of middling length, made of %s, is escaped wherever it needs to be', (plain) => {
  const keepsLetters = new Escapes({ ascii: MARKUP });
  for (let before = 0; before <= 40; before++) {
    const [head, tail] = [plain.repeat(before), plain.repeat(40 - before)];
    expect(written((writer) => keepsLetters.string(writer, `${head}<${tail}`)).join('')).toBe(`${head}&lt;${tail}`);
    expect(written((writer) => keepsLetters.string(writer, head + tail)).join('')).toBe(head + tail);
  }
});

test('a long text with many escapes is written in full chunks', () => {
  const text = '<p>some <b>html</b></p>'.repeat(20_000);
  const expected = text.replace(/[<>]/g, (character) => MARKUP[character]);
  for (const chunks of [
    written((writer) => escapes.string(writer, text)),
    written((writer) => escapes.bytes(writer, Buffer.from(text), 0, text.length)),
  ]) {
    expect(chunks.join('') === expected).toBe(true);
    expect(chunks.length).toBeLessThan(20);
  }
});
