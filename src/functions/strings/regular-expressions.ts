import { fail } from '../../diagnostics/error.ts';
import { regexCache } from '../../regex/cache.ts';
import type { Regex } from '../../regex/regex.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { Integer } from '../../xdm/atomic.ts';
import { memo } from '../../xdm/memo.ts';
import { tokens } from '../../xml/characters.ts';
import { type Definition, define, type Topic } from '../definition.ts';
import { analyzeString } from './analyze-string.ts';
import { parseJavaReplacement, parseReplacement, replaceAll } from './replacement.ts';

const PATTERN = '$input as xs:string?, $pattern as xs:string';
const FLAGS = "$flags as xs:string := ''";
const CODES = { flags: 'FORX0001', syntax: 'FORX0002' };

function functionsOfPatterns(allowsHyphenAfterRange: boolean): Definition[] {
  const regexes = regexCache(CODES, false, allowsHyphenAfterRange);
  const locatingRegexes = regexCache(CODES, true, allowsHyphenAfterRange);
  const replacements = memo((groups: number) => memo((text: string) => parseReplacement(text, groups)));

  function consuming(pattern: string, flags: string, cache = regexes): Regex {
    const regex = cache(pattern, flags);
    return regex.matchesEmpty ? fail('FORX0003', `the regular expression "${pattern}" matches an empty string`) : regex;
  }

  function matches(text: string | null, pattern: string, flags: string): boolean {
    return regexes(pattern, flags).test(text ?? '');
  }

  function tokenize(text: string | null, pattern: string, flags: string): string[] {
    const regex = consuming(pattern, flags);
    return text ? regex.split(text) : [];
  }

  function replace(text: string | null, pattern: string, replacement: string, flags: string): string {
    const regex = consuming(pattern, flags);
    if (flags.includes('q')) return regex.replace(text ?? '', replacement);
    if (regex.options.javaNames) return replaceAll(text ?? '', regex, parseJavaReplacement(replacement, regex));
    return replaceAll(text ?? '', regex, replacements(regex.parents.length - 1)(replacement));
  }

  return [
    define(`fn:matches(${PATTERN}, ${FLAGS}) as xs:boolean`, matches),
    define(`fn:replace(${PATTERN}, $replacement as xs:string, ${FLAGS}) as xs:string`, replace),
    define(`fn:tokenize(${PATTERN}, ${FLAGS}) as xs:string*`, tokenize),
    define(
      `fn:analyze-string(${PATTERN}, ${FLAGS}) as element(fn:analyze-string-result)`,
      ({ run }: Context, site: StaticSite, text: string | null, pattern: string, flags: string) =>
        analyzeString(run, text ?? '', consuming(pattern, flags, locatingRegexes), site.baseUri),
      { contextual: true, creates: true },
    ),
  ];
}

export const regularExpressionFunctions: Topic = () => [
  ...functionsOfPatterns(true).map(
    (definition): Definition => ({ ...definition, variantFor: 'allowsHyphenAfterRange' }),
  ),
  ...functionsOfPatterns(false),
  define('fn:tokenize($input as xs:string?) as xs:string*', (text: string | null) => tokens(text ?? '')),
  define(
    'fn:regex-group($group-number as xs:integer) as xs:string',
    ({ captured }: Context, _: StaticSite, group: Integer) => captured?.[Number(group)] ?? '',
    { contextual: 'current', sight: 'names' },
  ),
];
