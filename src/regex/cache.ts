import { fail } from '../diagnostics/error.ts';
import { memo } from '../xdm/memo.ts';
import { Cursor } from './cursor.ts';
import { Parser } from './parser.ts';
import { Regex } from './regex.ts';

/** The functions and `xsl:analyze-string` have different codes for the same faults. */
export interface RegexErrorCodes {
  readonly flags: string;
  readonly syntax: string;
}

export type RegexCache = (pattern: string, flags: string) => Regex;

function compile(
  pattern: string,
  given: string,
  codes: RegexErrorCodes,
  locatesGroups: boolean,
  allowsHyphenAfterRange: boolean,
): Regex {
  // Saxon takes flags of its own after a semicolon. `j`, or `!` as it once was, asks for Java's syntax.
  const flags = given.replace(/;[jgkK]*$/, '');
  if (/;[gkK]*j|!/.test(given)) {
    const { javaRegex }: typeof import('./java/regex.ts') = require('./java/regex.ts');
    return javaRegex(pattern, flags.replaceAll('!', ''), codes, locatesGroups);
  }
  if (/[^smixq]/.test(flags)) fail(codes.flags, `the flags "${given}" may hold only s, m, i, x and q, and then ;j`);
  const ignoresCase = flags.includes('i');
  const ignoresSpace = flags.includes('x') && !flags.includes('q');
  const parse = (spellsOutCases: boolean): Parser =>
    new Parser(new Cursor(pattern, ignoresSpace, codes.syntax, allowsHyphenAfterRange), flags, spellsOutCases);
  const { root, parents, classes, hasBackReference } = parse(false);
  const spellsOutCases = ignoresCase && classes.dependsOnCase;
  const charactersIgnoreCase = ignoresCase && !spellsOutCases;
  return new Regex(spellsOutCases ? parse(true).root : root, parents, {
    charactersIgnoreCase,
    backReferencesIgnoreCase: hasBackReference ? ignoresCase : charactersIgnoreCase,
    locatesGroups,
  });
}

export function regexCache(codes: RegexErrorCodes, locatesGroups = false, allowsHyphenAfterRange = false): RegexCache {
  const byFlags = memo((flags) =>
    memo((pattern) => compile(pattern, flags, codes, locatesGroups, allowsHyphenAfterRange)),
  );
  return (pattern, flags) => byFlags(flags)(pattern);
}
