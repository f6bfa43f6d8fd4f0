import type { Context } from '../../../runtime/context.ts';
import type { StaticSite } from '../../../runtime/program.ts';
import type { XNode } from '../../../tree/node.ts';
import { memo } from '../../../xdm/memo.ts';
import { NamespaceScope } from '../../../xml/namespaces.ts';
import { define, type Topic } from '../../definition.ts';
import { compileRegexp } from './regexp-syntax.ts';

type Text = string | null;

const ARGUMENTS = '$text as xs:string?, $pattern as xs:string?';
/** A group as JavaScript or Python refers to it, or one of Python's escapes. */
const IN_REPLACEMENT = /[$\\](\d\d?)|\\g<(\w+)>|\\([\\ntr])/g;
const ESCAPED: Readonly<Record<string, string>> = { '\\': '\\', n: '\n', t: '\t', r: '\r' };

const regexps = [false, true].map((ignoresCase) => memo((pattern: string) => compileRegexp(pattern, ignoresCase)));

/** With the flag `g` all the matches, and otherwise the first. */
function matchesOf(text: Text, pattern: Text, flags: Text): RegExpExecArray[] {
  const matches = (text ?? '').matchAll(regexps[flags?.includes('i') ? 1 : 0](pattern ?? ''));
  if (flags?.includes('g')) return [...matches];
  const { value } = matches.next();
  return value ? [value] : [];
}

/** Without the flag `g`, the first match is followed by its groups. */
function match({ run }: Context, { baseUri }: StaticSite, text: Text, pattern: Text, flags: Text): XNode[] {
  const name = run.forest.names.intern('', '', 'match');
  const parts = matchesOf(text, pattern, flags).flatMap((found) => (flags?.includes('g') ? found[0] : [...found]));
  const capture = run.captures.document({ baseUri });
  for (const part of parts) {
    capture.startElement(name, NamespaceScope.INITIAL);
    capture.text(part ?? '');
    capture.endElement();
  }
  return capture.close().children();
}

/** What looks like a reference to a group that the pattern lacks is plain text. */
function expanded(replacement: string, found: RegExpExecArray): string {
  return replacement.replace(IN_REPLACEMENT, (whole, number?: string, name?: string, letter?: string) => {
    if (letter) return ESCAPED[letter];
    if (name && found.groups && name in found.groups) return found.groups[name] ?? '';
    const group = Number(number ?? name);
    return group < found.length && (group > 0 || name) ? (found[group] ?? '') : whole;
  });
}

function replace(text: Text, pattern: Text, flags: Text, replacement: Text): string {
  let result = '';
  let end = 0;
  for (const found of matchesOf(text, pattern, flags)) {
    result += found.input.slice(end, found.index) + expanded(replacement ?? '', found);
    end = found.index + found[0].length;
  }
  return result + (text ?? '').slice(end);
}

export const regexpFunctions: Topic = () => [
  define(
    `regexp:test(${ARGUMENTS}, $flags as xs:string? := "") as xs:boolean`,
    (text: Text, pattern: Text, flags: Text) => matchesOf(text, pattern, flags?.includes('i') ? 'i' : '').length > 0,
  ),
  define(`regexp:match(${ARGUMENTS}, $flags as xs:string? := "") as element()*`, match, {
    contextual: true,
    creates: true,
    ordered: true,
  }),
  define(`regexp:replace(${ARGUMENTS}, $flags as xs:string?, $replacement as xs:string?) as xs:string`, replace),
];
