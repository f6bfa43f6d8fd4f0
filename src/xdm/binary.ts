import { fromBase64, fromHex, toBase64, toHex } from '../bytes/digits.ts';
import { Boxed } from './atomic.ts';

export type BinaryType = 'hexBinary' | 'base64Binary';

/** An `xs:hexBinary` or an `xs:base64Binary`. */
export class Binary extends Boxed {
  constructor(
    readonly type: BinaryType,
    readonly bytes: Uint8Array,
  ) {
    super();
  }

  toString(): string {
    return this.type === 'hexBinary' ? toHex(this.bytes) : toBase64(this.bytes);
  }
}

/** Parses a literal that has no whitespace around it. Returns undefined if it is not valid. */
export function parseBinary(text: string, type: BinaryType): Binary | undefined {
  const digits = type === 'hexBinary' ? text.toUpperCase() : text.replace(/[ \t\r\n]+/g, '');
  const value = new Binary(type, type === 'hexBinary' ? fromHex(digits) : fromBase64(digits));
  // The decoders stop silently at a bad character. A value has only one literal, apart from case and spaces, so the
  // text is valid exactly if it survives the round trip.
  return value.toString() === digits ? value : undefined;
}
