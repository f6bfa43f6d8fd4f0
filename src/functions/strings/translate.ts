import { allocateBytes } from '../../bytes/arrays.ts';
import { decodeUtf8, writeUtf8 } from '../../bytes/utf8.ts';
import { memo } from '../../xdm/memo.ts';

type Translation = (text: string) => string;

/** Up to this length, joining the pieces of a text costs less than going through UTF-8. */
const SHORT = 48;
const ROOM = 1 << 16;
let room: Uint8Array | undefined;

/** Translates ASCII characters to others, one for one, as in a change of case. */
function byTable(text: string, table: Uint8Array): string {
  room ??= allocateBytes(ROOM);
  const bytes = room;
  const length = writeUtf8(text, bytes, 0);
  for (let i = 0; i < length; i++) bytes[i] = table[bytes[i]];
  return decodeUtf8(bytes, 0, length);
}

function translation(from: string, to: string): Translation {
  const replacements = [...to];
  const ascii = new Array<string | undefined>(128).fill(undefined);
  const others = new Map<number, string>();
  for (const [i, character] of [...from].entries()) {
    const code = character.codePointAt(0) as number;
    if (code < 128) ascii[code] ??= replacements[i] ?? '';
    else if (!others.has(code)) others.set(code, replacements[i] ?? '');
  }
  const inPieces: Translation = (text) => {
    let result = '';
    let copied = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      const replacement = unit < 128 ? ascii[unit] : others.get(text.codePointAt(i) as number);
      if (replacement === undefined) continue;
      result += copied === i ? replacement : text.slice(copied, i) + replacement;
      if (unit >= 0xd800 && unit < 0xdc00) i++;
      copied = i + 1;
    }
    return copied === 0 ? text : result + text.slice(copied);
  };
  const bytes = ascii.map((replacement, code) => (replacement === undefined ? code : replacement.charCodeAt(0)));
  if (others.size > 0 || !bytes.every((byte) => byte < 128)) return inPieces;
  const table = Uint8Array.from({ length: 256 }, (_, byte) => bytes[byte] ?? byte);
  return (text) => (text.length > SHORT && text.length * 3 <= ROOM ? byTable(text, table) : inPieces(text));
}

/** Makes `fn:translate`, which builds a table once for each pair of strings. */
export function translator(): (text: string | null, from: string, to: string) => string {
  const tables = memo((from) => memo((to) => translation(from, to)));
  return (text, from, to) => (text ? tables(from)(to)(text) : '');
}
