import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { decodeText } from '../../src/xml/encoding/decode.ts';
import { encoderFor } from '../../src/xml/encoding/encoder.ts';
import { normalized, resourceOfText } from '../../src/xml/resource.ts';
import { described, documentOf, errorOf, eventsOf, inChunks } from './events.ts';

const declared = (name, text) => `<?xml version="1.0" encoding="${name}"?><r>${text}</r>`;
const latin1 = (text) => Buffer.from(text, 'latin1');

describe('reading', () => {
  it.each([
    ['UTF-8', '\ufeff', 'utf8', 'é😀'],
    ['UTF-16', '\ufeff', 'utf16le', 'é😀'],
    ['UTF-16', '\ufeff', 'utf16be', 'é😀'],
    ['UTF-16', '', 'utf16be', 'é😀'],
    ['UTF-8', '\ufeff', 'utf16le', 'é😀'],
    ['UTF-32', '\ufeff', 'utf32le', 'é😀'],
    ['ISO-8859-1', '', 'latin1', 'é\x80'],
    ['windows-1252', '', 'cp1252', '€“”'],
    ['KOI8-R', '', 'koi8-r', 'мир'],
    ['Shift_JIS', '', 'shiftjis', '表示'],
  ])('%s with the mark %j, saved as %s', (name, mark, actual, text) => {
    const bytes = iconv.encode(mark + declared(name, text), actual);
    for (const size of [1, 3, 4096]) expect(eventsOf(inChunks(bytes, [size]))).toBe(`<r>[${text}]</>`);
  });

  it.each([
    [latin1('<r>\ncaf\xe9</r>'), /^2:4 the byte 0xE9 is not valid UTF-8.*Windows-1252/],
    [latin1('<r>\xe2\x82'), /^1:4 the byte 0xE2/],
    [latin1('<r>\xed\xa0\x80</r>'), /^1:4 the byte 0xED/],
    [latin1(declared('US-ASCII', '\nab\xe9')), /^2:3 .*not valid US-ASCII/],
    [Buffer.from('\ufeff<r>a\ud800b</r>', 'utf16le'), /^1:5 .*not valid UTF-16/],
    [declared('UTF-16', ''), /declares the encoding UTF-16/],
    [`\ufeff${declared('ISO-8859-1', '')}`, /byte order mark/],
    [declared('martian', ''), /martian is not supported/],
  ])('refuses bad bytes (%#)', (bytes, description) => {
    expect(described(errorOf(() => eventsOf(documentOf(bytes))))).toMatch(description);
  });

  it('ignores the declaration of a string', () => {
    expect(eventsOf(resourceOfText('', declared('UTF-16', 'é')))).toBe('<r>[é]</>');
  });

  it('gives a whole resource as normalized UTF-8 that parses again', () => {
    const whole = normalized(documentOf(latin1(declared('latin1', 'é\r\n'))));
    expect(Buffer.from(whole.bytes).toString()).toBe(declared('latin1', 'é\n'));
    expect(eventsOf(whole)).toBe('<r>[é\n]</>');
  });

  it('decodes plain text by its mark, then by the name given', () => {
    expect(decodeText(Buffer.from('\ufeffé\r\n', 'utf16le'), 'latin1')).toBe('é\r\n');
    expect(decodeText(latin1('\xa4'), 'ISO-8859-15')).toBe('€');
    expect(errorOf(() => decodeText(latin1('\xa4'))).code).toBe('XRXM0002');
  });
});

describe("an encoding has its own characters, not those of Microsoft's likeness", () => {
  const hex = (text, name) => Buffer.from(encoderFor(name).encode(text)).toString('hex');

  it.each([
    ['Shift_JIS', '〜‖−¢£¬\\ｱ', '81608161817c8191819281ca5cb1', '～①髙', '8740'],
    ['windows-31j', '～①髙\ue000', '81608740fbfcf040', '〜', '80'],
    ['EUC-JP', '〜‖−¢£¬ｱ丂', 'a1c1a1c2a1dda1f1a1f2a2cc8eb18fb0a1', '①¥', 'ada1'],
    ['ISO-2022-JP', '〜¥a', '1b244221411b284a5c1b284261', '～①丂', '1b24422d211b2842'],
    ['GB2312', '・―中', 'a1a4a1aad6d0', '镕€·', 'e946'],
    ['GBK', '镕€', 'e94680', '\ue000', 'aaa1'],
    ['GB18030', '€😀\ufffd︐', 'a2e39439fc368431a437a6d9', '', '80'],
    ['EUC-KR', '한㉾', 'c7d1a2e8', '똠', 'a141'],
    ['Big5', '十', 'a451', '𧉧', '8745'],
    ['Big5-HKSCS', '𧉧', '8745', '€', 'a3e1'],
    ['ARMSCII-8', '(.)', '282e29', 'é', 'ff'],
    ['UCS-2', 'é', 'e900', '😀', '00d8'],
  ])('%s', (name, text, bytes, lacking, badBytes) => {
    expect(hex(text, name)).toBe(bytes);
    expect(decodeText(Buffer.from(bytes, 'hex'), name)).toBe(text);
    expect([...lacking].filter((each) => encoderFor(name).canEncode(each.codePointAt(0)))).toEqual([]);
    expect(errorOf(() => decodeText(Buffer.from(badBytes, 'hex'), name)).code).toBe('XRXM0002');
    const document = Buffer.from(hex(`<r>${text}</r>`, name), 'hex');
    expect(eventsOf({ ...inChunks(document, [1]), encoding: name })).toBe(`<r>[${text}]</>`);
  });

  it('refuses a character that is cut short', () => {
    expect(errorOf(() => decodeText(latin1('a\x81'), 'Shift_JIS')).code).toBe('XRXM0002');
  });
});

describe('writing', () => {
  it.each([
    ['ISO-8859-1', 'é', 'e9', '€'],
    ['US-ASCII', 'e', '65', 'é'],
    ['windows-1252', '€', '80', 'м'],
    ['EUC-JP', '表', 'c9bd', '😀'],
    ['ISO-2022-JP', '表', '1b2442493d1b2842', 'ｱ'],
  ])('%s', (name, character, hex, missing) => {
    const encoder = encoderFor(name);
    expect(Buffer.from(encoder.encode(character)).toString('hex')).toBe(hex);
    expect([character, missing].map((each) => encoder.canEncode(each.codePointAt(0)))).toEqual([true, false]);
  });

  it.each(['martian', 'base64', 'constructor', '__proto__'])('has no encoder for %s', (name) => {
    expect(encoderFor(name)).toBeUndefined();
  });
});
