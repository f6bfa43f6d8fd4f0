import { looselyNamedBlock } from '../blocks.ts';

const UNICODE_WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const UNICODE_GRAPH = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';

/** The POSIX classes, for ASCII and under the flag `U`. */
const POSIX = new Map<string, readonly [ascii: string, unicode: string]>([
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['ASCII', ['\\x00-\\x7f', '\\x00-\\x7f']],
  ['Alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['Digit', ['0-9', '\\p{Nd}']],
  ['Alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['Punct', ['!-\\/:-@\\[-`\\{-~', '\\p{P}']],
  ['Graph', ['!-~', UNICODE_GRAPH]],
  ['Print', [' -~', `${UNICODE_GRAPH}\\p{Zs}`]],
  ['Blank', [' \\t', '\\p{Zs}\\t']],
  ['Cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['XDigit', ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}']],
  ['Space', [' \\t-\\r', '\\p{White_Space}']],
]);

/** Named after the methods of `java.lang.Character`. */
const JAVA_METHODS = new Map([
  ['javaLowerCase', '\\p{Lowercase}'],
  ['javaUpperCase', '\\p{Uppercase}'],
  ['javaAlphabetic', '\\p{Alphabetic}'],
  ['javaDigit', '\\p{Nd}'],
  ['javaLetter', '\\p{L}'],
  ['javaLetterOrDigit', '\\p{L}\\p{Nd}'],
  ['javaSpaceChar', '\\p{Z}'],
  ['javaWhitespace', '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
]);

/** What `\d` and its like match, as the inside of a class, by the lower-case letter. */
export function escapeMembers(letter: string, isUnicode: boolean): string | undefined {
  if (letter === 'w') return isUnicode ? UNICODE_WORD : 'a-zA-Z0-9_';
  if (letter === 'h') return '\\t\\u180e\\p{Zs}';
  if (letter === 'v') return '\\n-\\r\\x85\\u2028\\u2029';
  return letter === 'd' || letter === 's' ? propertyMembers(letter === 'd' ? 'Digit' : 'Space', isUnicode) : undefined;
}

function ifKnown(property: string): string | undefined {
  try {
    return new RegExp(`\\p{${property}}`, 'u').source;
  } catch {
    return undefined;
  }
}

/** Java takes the names of scripts and properties in any case, but JavaScript only in title case. */
function titled(name: string): string {
  return name.toLowerCase().replace(/(?<=^|_)./g, (initial) => initial.toUpperCase());
}

/** What `\p{name}` matches, as the inside of a class. */
export function propertyMembers(name: string, isUnicode: boolean): string | undefined {
  const [, key, value] = /^(?:(\w+)=|Is|In)?([\w -]*)$/.exec(name) ?? [];
  if (value === undefined) return undefined;
  if (key ? /^(blk|block)$/i.test(key) : name.startsWith('In')) return looselyNamedBlock(value);
  if (key && /^(sc|script)$/i.test(key)) return ifKnown(`Script=${titled(value)}`);
  if (key && !/^(gc|general_category)$/i.test(key)) return undefined;
  const plain = POSIX.get(value)?.[isUnicode || value !== name ? 1 : 0] ?? JAVA_METHODS.get(value);
  if (plain || value.length <= 2) return plain ?? ifKnown(value);
  return name.startsWith('Is') ? (ifKnown(titled(value)) ?? ifKnown(`Script=${titled(value)}`)) : undefined;
}
