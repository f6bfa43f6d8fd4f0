import { fail } from '../../../diagnostics/error.ts';
import { regexCache } from '../../../regex/cache.ts';
import { define, type Topic } from '../../definition.ts';
import { parseJavaReplacement, replaceAll } from '../../strings/replacement.ts';

const regexes = regexCache({ flags: 'FORX0001', syntax: 'FORX0002' });

function replace(text: string | null, pattern: string, replacement: string): string {
  const regex = regexes(pattern, ';j');
  if (regex.matchesEmpty) fail('FORX0003', `the regular expression "${pattern}" matches an empty string`);
  return replaceAll(text ?? '', regex, parseJavaReplacement(replacement, regex));
}

/** The only calls into Java that work. Ant's JUnit reports, which their users cannot edit, escape text with them. */
export const javaStringFunctions: Topic = () => [
  define('java-string:new($text as xs:string?) as xs:string', (text: string | null) => text ?? ''),
  define(
    'java-string:replaceAll($text as xs:string?, $pattern as xs:string, $replacement as xs:string) as xs:string',
    replace,
  ),
];
