import { escapeMembers } from './properties.ts';

export const LINE_BREAK = '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])';
const NOT_INSIDE_CRLF = '(?!(?<=\\r)\\n)';

/** The characters that end a line, as the inside of a class. */
export function lineEnds(flags: ReadonlySet<string>): string {
  return flags.has('d') ? '\\n' : '\\n\\r\\x85\\u2028\\u2029';
}

/** At the end of the text, or before a line break that ends it. */
function textEnd(flags: ReadonlySet<string>): string {
  return flags.has('d') ? '(?=\\n?$)' : `${NOT_INSIDE_CRLF}(?=(?:\\r\\n|[${lineEnds(flags)}])?$)`;
}

/**
 * For Java's `\b`, a word has letters and digits of any script and their combining marks, although `\w` is ASCII only.
 */
function wordBoundary(flags: ReadonlySet<string>, isNegated: boolean): string {
  const word = flags.has('U')
    ? `[${escapeMembers('w', true)}]`
    : '(?:[\\p{L}\\p{Nd}_]|\\p{Mn}(?<=[\\p{L}\\p{Nd}]\\p{Mn}+))';
  return `(?<=${word})(?${isNegated ? '=' : '!'}${word})|(?<!${word})(?${isNegated ? '!' : '='}${word})`;
}

/** The source of a `RegExp` for `^`, `$`, or an escape that matches a place. Undefined for anything else. */
export function anchorSource(written: string, flags: ReadonlySet<string>): string | undefined {
  const betweenLines = flags.has('d') ? '' : NOT_INSIDE_CRLF;
  switch (written) {
    case '^':
      return flags.has('m') ? `${betweenLines}(?<![^${lineEnds(flags)}])(?!$)` : '^';
    case '$':
      return flags.has('m') ? `${betweenLines}(?![^${lineEnds(flags)}])` : textEnd(flags);
    case '\\A':
      return '^';
    case '\\Z':
      return textEnd(flags);
    case '\\z':
      return '$';
    case '\\b':
    case '\\B':
      return wordBoundary(flags, written === '\\B');
    default:
      return undefined;
  }
}
