/** What XML 1.1 changes in the raw text of an entity: more line ends, and controls that need a reference. */
import { Byte } from '../ascii.ts';

const NEXT_LINE = 0x85;

/** Where the first character from U+007F to U+009F stands, other than the line end U+0085; or -1 (XML 1.1, 2.2). */
export function firstRestricted(chunk: Uint8Array): number {
  for (let at = 0; at < chunk.length; at++) {
    const byte = chunk[at];
    if (byte === 0x7f || (byte === 0xc2 && chunk[at + 1] < 0xa0 && chunk[at + 1] !== NEXT_LINE)) return at;
  }
  return -1;
}

/** Turns the line ends that only XML 1.1 has into those of 1.0 (XML 1.1, 2.11). */
export class LineEnds {
  /** Inside the XML declaration these characters are errors, not line ends, so they are left as they are there. */
  constructor(private inDeclaration: boolean) {}

  /** Translates a chunk of whole characters in place, and returns the part of it that holds the result. */
  translate(chunk: Uint8Array): Uint8Array {
    let length = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (this.inDeclaration) {
        this.inDeclaration = byte !== Byte.GreaterThan;
        chunk[length++] = byte;
      } else if (byte === 0xc2 && chunk[at + 1] === NEXT_LINE) {
        chunk[length++] = Byte.LineFeed;
        at += 1;
      } else if (byte === 0xe2 && chunk[at + 1] === 0x80 && chunk[at + 2] === 0xa8) {
        // A carriage return before U+0085 joins it as one line end, but one before U+2028 does not. Writing CR LF here
        // keeps the two apart.
        chunk[length++] = Byte.CarriageReturn;
        chunk[length++] = Byte.LineFeed;
        at += 2;
      } else chunk[length++] = byte;
    }
    return chunk.subarray(0, length);
  }
}
