import { Byte } from './ascii.ts';

/** Flags for the constructs in which a byte is ordinary, so that a scanner can pass over it with no further check. */
export enum ByteClass {
  Name = 1,
  Text = 2,
  AttributeValue = 4,
  CData = 8,
}

function classifyBytes(): Uint8Array {
  const data = ByteClass.Text | ByteClass.AttributeValue | ByteClass.CData;
  const classes = new Uint8Array(256).fill(data, 32);
  for (const [first, last] of ['-.', '0:', 'AZ', '__', 'az', '\x80\xff']) {
    classes.fill(data | ByteClass.Name, first.charCodeAt(0), last.charCodeAt(0) + 1);
  }
  // A carriage return can only come from a character reference in an entity's value.
  classes[9] = classes[10] = classes[13] = ByteClass.Text | ByteClass.CData;
  classes[Byte.LessThan] = classes[Byte.Ampersand] = ByteClass.CData;
  classes[Byte.Quote] = classes[Byte.Apostrophe] = ByteClass.Text | ByteClass.CData;
  classes[Byte.CloseBracket] = ByteClass.AttributeValue;
  return classes;
}

export const BYTE_CLASSES = classifyBytes();

export function spells(bytes: Uint8Array, start: number, ascii: string): boolean {
  for (let i = 0; i < ascii.length; i++) if (bytes[start + i] !== ascii.charCodeAt(i)) return false;
  return true;
}
