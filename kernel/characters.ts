// Copies character data to the batch, 16 bytes at a time. A zero byte follows the input, and stops every loop.
import { Byte } from '../src/xml/ascii';
import { addByte, Batch } from './batch';
import { byteAt, either, isSpace, lanesBelow, lanesOf, STUCK } from './vectors';

/** Four or eight characters as they lie in memory, the first in the lowest byte. */
const AMP = 0x3b706d61; // amp;
const LT = 0x3b746c26; // &lt;
const GT = 0x3b746726; // &gt;
const QUOT = 0x746f7571; // quot
const APOS = 0x736f7061; // apos
const CDATA: i64 = ((<i64>0x5b415441) << 32) | 0x44435b21; // ![CDATA[

/**
 * Copies until it meets `a`, `b`, `c` or a control character, and returns that byte's position. With `inText`, tabs and
 * line feeds are copied too.
 */
function copyUpTo(from: i32, a: i32, b: i32, c: i32, inText: bool): i32 {
  let at = from;
  let out = Batch.out;
  while (true) {
    const bytes = v128.load(at);
    v128.store(out, bytes);
    let controls = lanesBelow(bytes, Byte.Space);
    if (inText) controls = v128.andnot(controls, v128.or(lanesOf(bytes, Byte.LineFeed), lanesOf(bytes, Byte.Tab)));
    const stops = i8x16.bitmask(v128.or(either(lanesOf(bytes, a), lanesOf(bytes, b), lanesOf(bytes, c)), controls));
    if (stops !== 0) {
      Batch.out = out + ctz(stops);
      return at + ctz(stops);
    }
    at += 16;
    out += 16;
  }
}

function addCharacter(code: i32): void {
  const continuations = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  addByte(continuations === 0 ? code : (0xff80 >> continuations) | (code >> (6 * continuations)));
  for (let shift = 6 * (continuations - 1); shift >= 0; shift -= 6) addByte(0x80 | ((code >> shift) & 0x3f));
}

function isXmlCharacter(code: i32): bool {
  if (code < Byte.Space) return code === Byte.Tab || code === Byte.LineFeed || code === Byte.CarriageReturn;
  return code <= 0xd7ff || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** `from` is just after `&#`. */
function characterReference(from: i32): i32 {
  const radix = byteAt(from) === 0x78 ? 16 : 10;
  let at = radix === 16 ? from + 1 : from;
  let code = 0;
  for (let byte = byteAt(at); byte !== Byte.Semicolon; byte = byteAt(++at)) {
    const digit = <u32>(byte - 0x30) < 10 ? byte - 0x30 : (byte | 0x20) >= 0x61 ? (byte | 0x20) - 0x57 : radix;
    if (digit >= radix || code > 0x10ffff) return STUCK;
    code = code * radix + digit;
  }
  if (!isXmlCharacter(code)) return STUCK;
  addCharacter(code);
  return at + 1;
}

function replaced(byte: i32, end: i32): i32 {
  addByte(byte);
  return end;
}

/** Adds the character of a character reference or a predefined entity, and returns the position after it. */
function reference(at: i32): i32 {
  if (load<i32>(at + 1) === AMP) return replaced(Byte.Ampersand, at + 5);
  if (load<i32>(at) === LT) return replaced(Byte.LessThan, at + 4);
  if (load<i32>(at) === GT) return replaced(Byte.GreaterThan, at + 4);
  if (byteAt(at + 1) === Byte.Hash) return characterReference(at + 2);
  if (byteAt(at + 5) !== Byte.Semicolon) return STUCK;
  if (load<i32>(at + 1) === QUOT) return replaced(Byte.Quote, at + 6);
  return load<i32>(at + 1) === APOS ? replaced(Byte.Apostrophe, at + 6) : STUCK;
}

function closesCData(at: i32): bool {
  return byteAt(at + 1) === Byte.CloseBracket && byteAt(at + 2) === Byte.GreaterThan;
}

/** `from` is just after `<![CDATA[`. */
function cdataSection(from: i32): i32 {
  let at = from;
  while (true) {
    at = inline.always(copyUpTo(at, Byte.CloseBracket, Byte.CloseBracket, Byte.CloseBracket, true));
    if (byteAt(at) !== Byte.CloseBracket) return STUCK;
    if (closesCData(at)) return at + 3;
    addByte(byteAt(at++));
  }
}

/** Copies a whole text node, through references and CDATA sections, and returns the position of the markup after it. */
export function copyText(from: i32): i32 {
  let at = from;
  do {
    at = inline.always(copyUpTo(at, Byte.LessThan, Byte.Ampersand, Byte.CloseBracket, true));
    const byte = byteAt(at);
    if (byte === Byte.LessThan) {
      const second = byteAt(at + 1);
      if (second !== Byte.Exclamation) return second === 0 ? STUCK : at;
      if (byteAt(at + 2) === Byte.Hyphen) return at;
      at = load<i64>(at + 1) === CDATA ? cdataSection(at + 9) : STUCK;
    } else if (byte === Byte.Ampersand) at = reference(at);
    else at = byte === Byte.CloseBracket && !closesCData(at) ? replaced(byte, at + 1) : STUCK;
  } while (at !== STUCK);
  return STUCK;
}

/** Copies an attribute's value, and returns the position after its closing quote. */
export function copyValue(from: i32, quote: i32): i32 {
  let at = from;
  do {
    at = inline.always(copyUpTo(at, quote, Byte.LessThan, Byte.Ampersand, false));
    const byte = byteAt(at);
    if (byte === quote) return at + 1;
    if (byte === Byte.Ampersand) at = reference(at);
    else at = isSpace(byte) ? replaced(Byte.Space, at + 1) : STUCK;
  } while (at !== STUCK);
  return STUCK;
}

/** Copies a comment from just after `<!--`, and returns the position after it. */
export function copyComment(from: i32): i32 {
  let at = from;
  while (true) {
    at = inline.always(copyUpTo(at, Byte.Hyphen, Byte.Hyphen, Byte.Hyphen, true));
    if (byteAt(at) !== Byte.Hyphen) return STUCK;
    if (byteAt(at + 1) === Byte.Hyphen) return byteAt(at + 2) === Byte.GreaterThan ? at + 3 : STUCK;
    addByte(byteAt(at++));
  }
}
