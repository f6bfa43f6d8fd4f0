import { fail } from '../../diagnostics/error.ts';
import type { Regex } from '../../regex/regex.ts';

/** Texts, and the numbers of the groups whose captures go between them. */
export type Replacement = readonly (string | number)[];

/** Reads the replacement string of `fn:replace` (Functions and Operators 3.1, 5.6.4). */
export function parseReplacement(replacement: string, groups: number): Replacement {
  return (replacement.match(/\\[\\$]|\$\d+|[\\$]|[^\\$]+/g) ?? []).flatMap((token): Replacement => {
    if (token === '\\' || token === '$') {
      fail('FORX0004', `"${token}" must be escaped with a backslash in the replacement "${replacement}"`);
    }
    if (token[0] !== '$') return [token[0] === '\\' ? token[1] : token];
    let end = token.length;
    while (Number(token.slice(1, end)) > Math.max(groups, 9)) end--;
    return [Number(token.slice(1, end)), token.slice(end)];
  });
}

/** Reads a replacement string as Java does: a backslash escapes anything, and `${name}` is a named group. */
export function parseJavaReplacement(replacement: string, { parents, options }: Regex): Replacement {
  return (replacement.match(/\\.|\$\d+|\$\{\w+\}|[\\$]|[^\\$]+/gsu) ?? []).flatMap((token): Replacement => {
    if (token[0] !== '$' && token !== '\\') return [token[0] === '\\' ? token.slice(1) : token];
    let end = token.length;
    while (end > 2 && Number(token.slice(1, end)) >= parents.length) end--;
    const group =
      token[1] === '{' ? options.javaNames?.get(token.slice(2, -1)) : Number.parseInt(token.slice(1, end), 10);
    if (group !== undefined && group < parents.length) return [group, token.slice(end)];
    return fail('FORX0004', `"${token}" names no group in the replacement "${replacement}"`);
  });
}

export function replaceAll(text: string, regex: Regex, replacement: Replacement): string {
  const [only = ''] = replacement;
  if (replacement.length < 2 && typeof only === 'string') return regex.replace(text, only);
  let result = '';
  let end = 0;
  for (let match = regex.find(text, 0); match; match = regex.findNext(text, match)) {
    result += text.slice(end, match.index);
    for (const part of replacement) result += typeof part === 'string' ? part : (match[part] ?? '');
    end = match.index + match[0].length;
  }
  return result + text.slice(end);
}
