import type { Atomic } from '../../xdm/atomic.ts';
import type { Collation } from '../../xdm/collation.ts';
import { normalizeSpace } from '../../xml/characters.ts';
import { type Definition, define, type Topic } from '../definition.ts';
import { CharacterCounter } from './character-counter.ts';
import { translator } from './translate.ts';

const VERSION_1 = { since: '1.0' } as const;

/**
 * Defines a function of two strings. Its collation argument is `undefined` when the default, the codepoint collation,
 * applies.
 */
function matching<T>(
  name: string,
  result: string,
  byCodepoint: (text: string, part: string) => T,
  byCollation: (text: string, part: string, collation: Collation) => T,
): Definition[] {
  const start = `${name}($arg1 as xs:string?, $arg2 as xs:string?`;
  return [
    define(`${start}) as ${result}`, byCodepoint, { since: 'only-1.0' }),
    define(
      `${start}, $collation as collation := absent) as ${result}`,
      (text: string | null, part: string | null, collation?: Collation): T =>
        collation ? byCollation(text ?? '', part ?? '', collation) : byCodepoint(text ?? '', part ?? ''),
    ),
  ];
}

/** The string functions that most stylesheets use: those of XPath 1.0, and `string-join`. */
export const basicStringFunctions: Topic = () => {
  const counter = new CharacterCounter();

  function substring(text: string | null, start: number, length?: number): string {
    const first = Math.round(start);
    const end = length === undefined ? Number.POSITIVE_INFINITY : first + Math.round(length);
    const from = Math.max(first, 1);
    return text && from < end ? counter.slice(text, from - 1, end - 1) : '';
  }

  return [
    define(
      'fn:string-length($arg as xs:string? := fn:string(.)) as xs:integer',
      (text: string | null) => (text ? counter.count(text) : 0),
      VERSION_1,
    ),
    define(
      'fn:normalize-space($arg as xs:string? := fn:string(.)) as xs:string',
      (text: string | null) => (text ? normalizeSpace(text) : ''),
      VERSION_1,
    ),
    define(
      'fn:substring($sourceString as xs:string?, $start as xs:double, $length as xs:double := absent) as xs:string',
      substring,
      VERSION_1,
    ),
    define(
      'fn:translate($arg as xs:string?, $mapString as xs:string, $transString as xs:string) as xs:string',
      translator(),
      VERSION_1,
    ),
    define(
      "fn:string-join($arg1 as xs:anyAtomicType*, $arg2 as xs:string := '') as xs:string",
      (values: readonly Atomic[], separator: string) => values.join(separator),
    ),
    ...matching(
      'fn:contains',
      'xs:boolean',
      (text, part) => text.includes(part),
      (text, part, collation) => collation.find(text, part) !== undefined,
    ),
    ...matching(
      'fn:starts-with',
      'xs:boolean',
      (text, part) => text.startsWith(part),
      (text, part, collation) => collation.startsWith(text, part),
    ),
    ...matching(
      'fn:substring-before',
      'xs:string',
      (text, part) => text.slice(0, Math.max(0, text.indexOf(part))),
      (text, part, collation) => text.slice(0, collation.find(text, part)?.[0] ?? 0),
    ),
    ...matching(
      'fn:substring-after',
      'xs:string',
      (text, part) => {
        const start = text.indexOf(part);
        return start < 0 ? '' : counter.tail(text, start + part.length);
      },
      (text, part, collation) => text.slice(collation.find(text, part)?.[1] ?? text.length),
    ),
  ];
};
