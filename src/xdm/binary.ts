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
    const buffer = Buffer.from(this.bytes);
    return this.type === 'hexBinary' ? buffer.toString('hex').toUpperCase() : buffer.toString('base64');
  }
}

/** The value of a literal with no whitespace around it, or undefined if the text is none. */
export function parseBinary(text: string, type: BinaryType): Binary | undefined {
  const digits = type === 'hexBinary' ? text.toUpperCase() : text.replace(/[ \t\r\n]+/g, '');
  const value = new Binary(type, Buffer.from(digits, type === 'hexBinary' ? 'hex' : 'base64'));
  // Node's decoders skip what they do not understand. Apart from case and spaces, a value has only one literal.
  return value.toString() === digits ? value : undefined;
}
