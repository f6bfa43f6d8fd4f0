/** The ASCII characters that markup is made of. */
export enum Byte {
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Exclamation = 0x21,
  Quote = 0x22,
  Hash = 0x23,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  Slash = 0x2f,
  Semicolon = 0x3b,
  LessThan = 0x3c,
  Equals = 0x3d,
  GreaterThan = 0x3e,
  Question = 0x3f,
  OpenBracket = 0x5b,
  CloseBracket = 0x5d,
}

/** What a byte can be without a second look. */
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
