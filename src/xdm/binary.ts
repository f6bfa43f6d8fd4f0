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

/** The value of a literal with no whitespace around it, or undefined if the text is none. */
export function parseBinary(text: string, type: BinaryType): Binary | undefined {
  const digits = type === 'hexBinary' ? text.toUpperCase() : text.replace(/[ \t\r\n]+/g, '');
  const value = new Binary(type, type === 'hexBinary' ? fromHex(digits) : fromBase64(digits));
  // The decoders stop at what they do not understand. Apart from case and spaces, a value has only one literal.
  return value.toString() === digits ? value : undefined;
}
