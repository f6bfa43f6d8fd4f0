import { Code, fail } from '../../../diagnostics/error.ts';
import { memo } from '../memo.ts';
import { Cursor } from './cursor.ts';
import { escaped } from './ranges.ts';
import { Translator } from './translator.ts';

/** The functions and `xsl:analyze-string` have different codes for the same faults. */
export interface RegexErrorCodes {
  readonly flags: string;
  readonly syntax: string;
}

export interface Regex {
  /** Has the `g` flag. */
  readonly all: RegExp;
  /** For each group, the one that holds it. Group 0 is the whole match. */
  readonly parents: readonly number[];
  readonly matchesEmpty: boolean;
}

export type RegexCache = (pattern: string, flags: string) => Regex;

const SURELY_SMALL = 1000;

function build(source: string, ignoresCase: boolean, parents: readonly number[]): Regex {
  try {
    const all = new RegExp(source, ignoresCase ? 'giu' : 'gu');
    // V8 compiles on first use, and again for text beyond Latin-1. Either time it may find the code too large.
    if (source.length > SURELY_SMALL) all.test('\u0100');
    all.lastIndex = 0;
    return { all, parents, matchesEmpty: all.test('') };
  } catch {
    return fail(Code.LimitExceeded, 'the regular expression is too large');
  }
}

function compile(pattern: string, flags: string, codes: RegexErrorCodes): Regex {
  if (/[^smixq]/.test(flags)) fail(codes.flags, `the flags "${flags}" may hold only s, m, i, x and q`);
  const ignoresCase = flags.includes('i');
  if (flags.includes('q')) return build([...pattern].map(escaped).join(''), ignoresCase, [0]);
  const translate = (spellsOutCases: boolean): Translator =>
    new Translator(new Cursor(pattern, flags.includes('x'), codes.syntax), flags, spellsOutCases);
  const { source, parents, classes, hasBackReference } = translate(false);
  // A back-reference can ignore case only by JavaScript's own flag.
  const spellsOutCases = ignoresCase && classes.dependsOnCase && !hasBackReference;
  return spellsOutCases ? build(translate(true).source, false, parents) : build(source, ignoresCase, parents);
}

export function regexCache(codes: RegexErrorCodes): RegexCache {
  const byFlags = memo((flags) => memo((pattern) => compile(pattern, flags, codes)));
  return (pattern, flags) => byFlags(flags)(pattern);
}

/** Cuts a text into its matches and the stretches between them, of which none is empty. */
export function partition(text: string, regExp: RegExp): (string | RegExpExecArray)[] {
  const parts: (string | RegExpExecArray)[] = [];
  let end = 0;
  regExp.lastIndex = 0;
  for (let match = regExp.exec(text); match; match = regExp.exec(text)) {
    if (match.index > end) parts.push(text.slice(end, match.index));
    parts.push(match);
    end = regExp.lastIndex;
    if (match[0] === '') regExp.lastIndex += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
  }
  if (end < text.length) parts.push(text.slice(end));
  return parts;
}
