// Compares each encoding name that we accept with GNU iconv: every byte sequence read, and every character written.
// Usage: node scripts/check-encodings.mjs [PATTERN]. It prints the differences, and fails if there are any.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

const require = createRequire(import.meta.url);
/** Ends each sample. After bad bytes iconv may skip a few good ones, which the spaces supply. */
const END = '    \n';
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const codes = (text) => (text ? [...text].map((each) => `U+${each.codePointAt(0).toString(16)}`).join(' ') : 'nothing');
const keyOf = (name) => name.toLowerCase().replace(/:\d{4}$|[^0-9a-z]/g, '');
const isSample = (code) => code !== 10 && code !== 32 && (code < 0xd800 || code > 0xdfff);
const CHARACTERS = range(1, 0x10ffff)
  .filter(isSample)
  .map((code) => String.fromCodePoint(code));
const FIRST_PLANE = CHARACTERS.filter(({ length }) => length === 1);

/** The differences that are meant, each with its reason. docs/inputs.md tells users of them. */
const MEANT = [
  // Programs, paths and addresses in such files mean a backslash and a tilde, as Java and browsers read them.
  [/^(shiftjis|csshiftjis|mskanji|sjis)$/, /^reads (5c|7e) as/],
];

function loadProduct() {
  const contents = "export * from './decode.ts'; export * from './encoder.ts';";
  const { outputFiles } = buildSync({
    bundle: true,
    platform: 'node',
    stdin: { contents, resolveDir: 'src/xml/encoding' },
    write: false,
  });
  const module = {};
  new Function('module', 'require', outputFiles[0].text)(module, require);
  return module.exports;
}

const { decoderFor, decodeText, encoderFor } = loadProduct();

function iconv(from, to, input) {
  return spawnSync('iconv', ['-c', '-f', from, '-t', to], { input, maxBuffer: 1 << 30 }).stdout;
}

function linesOf(text, count) {
  const lines = text.split('\n').slice(0, -1);
  if (lines.length !== count) throw new Error(`iconv gives ${lines.length} lines for ${count}`);
  return lines.map((line) => line.replace(/ +$/, ''));
}

/**
 * What iconv reads for each sequence. It may read a part of a bad one, so a reading is sure only if iconv also writes
 * it.
 */
function theirReading(name, sequences, end = END) {
  const input = Buffer.concat(sequences.map((bytes) => Buffer.from([...bytes, ...Buffer.from(end)])));
  return linesOf(iconv(name, 'UTF-8', input).toString(), sequences.length);
}

function ourReading(name, bytes) {
  const decoder = decoderFor(name);
  const text = decoder.decode(Uint8Array.from(bytes)) + decoder.decode(new Uint8Array(0));
  return decoder.fault?.test(text) ? '' : text;
}

/** Every sequence of up to two bytes, and the longer ones of the encodings that have them, with iconv's reading. */
function* readings(name) {
  const known = new Map();
  const longer = (starts, from, to) => starts.flatMap((start) => range(from, to).map((byte) => [...start, byte]));
  const singles = longer([[]], 1, 255).filter(([byte]) => isSample(byte));
  function* read(sequences, end) {
    for (const [i, text] of theirReading(name, sequences, end).entries()) {
      const bytes = sequences[i];
      const isRestOnly = bytes.slice(1).some((_, at) => known.get(hex(bytes.slice(at + 1))) === text);
      known.set(hex(bytes), isRestOnly || (bytes.length === 4 && /\d/.test(text)) ? '' : text);
      yield [bytes, known.get(hex(bytes))];
    }
  }
  if (/2022/.test(name)) {
    const sets = [
      ...['(B', '(J'].map((set) => [set, [[]]]),
      ...['$@', '$B'].map((set) => [set, longer([[]], 33, 126)]),
    ];
    for (const [set, starts] of sets) {
      const sequences = longer(starts, 33, 126).map((bytes) => [27, ...Buffer.from(set), ...bytes, 27, 40, 66]);
      const texts = theirReading(name, sequences, `\x1b(B${END}`);
      yield* sequences.map((bytes, i) => [bytes, [...texts[i]].length === 1 ? texts[i] : '']);
    }
    return;
  }
  yield* read(singles);
  const leads = singles.filter((bytes) => !known.get(hex(bytes)));
  yield* read(longer(leads, 0x40, 0xff));
  if (/euc.*j/i.test(name)) yield* read(longer(longer([[0x8f]], 0xa1, 0xfe), 0xa1, 0xfe));
  if (/18030/.test(name)) {
    const firsts = [...range(0x81, 0x85), 0x90, 0x95, 0x96, 0xe3, 0xe4].map((byte) => [byte]);
    yield* read(longer(longer(longer(firsts, 0x30, 0x39), 0x81, 0xfe), 0x30, 0x39));
  }
}

/** Compares how each character is written. One that iconv can neither read nor write must be unwritable for us too. */
function* writingDifferences(name, readable) {
  const encoder = encoderFor(name);
  // Trying all of Unicode takes seconds, and only an encoding that reads a character beyond the first plane can write one.
  const tried = [...readable].some(({ length }) => length > 1) ? CHARACTERS : FIRST_PLANE;
  const characters = tried.filter((each) => readable.has(each) || encoder.canEncode(each.codePointAt(0)));
  const written = iconv('UTF-8', name, characters.join('\n').concat('\n'));
  const theirs = linesOf(written.toString('latin1'), characters.length).map((line) => Buffer.from(line, 'latin1'));
  for (const [i, character] of characters.entries()) {
    const ours = encoder.canEncode(character.codePointAt(0)) ? hex(encoder.encode(character)) : '';
    if (ours !== hex(theirs[i])) yield `writes ${codes(character)} as ${ours || 'nothing'}, not ${hex(theirs[i])}`;
  }
}

function* codePageDifferences(name) {
  const readable = new Set();
  for (const [bytes, theirs] of readings(name)) {
    const ours = ourReading(name, bytes);
    readable.add(theirs);
    if (ours !== theirs) yield `reads ${hex(bytes)} as ${codes(ours)}, not ${codes(theirs)}`;
  }
  yield* writingDifferences(name, readable);
}

/** A form of Unicode may spell a text in several ways, so each side must read what the other writes. */
function* unicodeDifferences(name) {
  const encoder = encoderFor(name);
  const text = CHARACTERS.filter((each) => encoder.canEncode(each.codePointAt(0))).join('');
  const theirs = iconv('UTF-8', name, CHARACTERS.join(''));
  const mark = theirs[0] === 0xff ? '\ufeff' : '';
  if (iconv(name, 'UTF-8', encoder.encode(mark + text)).toString() !== text) yield 'writes what iconv reads otherwise';
  if (decodeText(theirs, name) !== text) yield 'reads what iconv writes otherwise';
}

const listed = spawnSync('iconv', ['-l'], { encoding: 'utf8' }).stdout.match(/^[^/\n]+(?=\/\/$)/gm);
const pattern = new RegExp(process.argv[2] ?? '', 'i');
const names = listed.filter((name) => pattern.test(name) && encoderFor(name));
let failures = 0;
for (const name of names) {
  const all = /^(utf|ucs|(cs)?unicode)/i.test(name) ? unicodeDifferences(name) : codePageDifferences(name);
  const meant = MEANT.filter(([names]) => names.test(keyOf(name)));
  const differences = [...all].filter((text) => !meant.some(([, difference]) => difference.test(text)));
  if (differences.length === 0) continue;
  failures++;
  console.log(`${name}: ${differences.length} differences\n  ${differences.slice(0, 20).join('\n  ')}`);
}
console.log(`${names.length - failures} of ${names.length} names agree with iconv`);
process.exitCode = failures > 0 ? 1 : 0;
