import { fail } from '../../diagnostics/error.ts';
import type { RegexErrorCodes } from '../cache.ts';
import { Regex } from '../regex.ts';
import { JavaCursor } from './cursor.ts';
import { JavaParser } from './parser.ts';

/** An expression in the syntax of `java.util.regex`, with the flags that stood before Saxon's `;j`. */
export function javaRegex(pattern: string, flags: string, codes: RegexErrorCodes, locatesGroups: boolean): Regex {
  if (/[^smixqud]/.test(flags))
    fail(codes.flags, `before ;j, the flags "${flags}" may hold only s, m, i, x, q, u and d`);
  const cursor = new JavaCursor(pattern, codes.syntax);
  // Saxon always sets `d`, under which only a line feed ends a line, and takes no notice of `x`.
  cursor.flags = new Set([...flags.replaceAll('x', ''), 'd']);
  const { root, parents, names, backReferencesIgnoreCase = false } = new JavaParser(cursor);
  return new Regex(root, parents, {
    charactersIgnoreCase: false,
    backReferencesIgnoreCase,
    locatesGroups,
    javaNames: names,
  });
}
