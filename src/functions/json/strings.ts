import { fail } from '../../diagnostics/error.ts';
import type { FunctionItem } from '../../xdm/function-item.ts';
import { first } from '../../xdm/sequence.ts';
import { atomicSequence } from '../../xdm/sequence-type.ts';
import type { Options } from '../options.ts';

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '"': '\\"',
  '/': '\\/',
  '\\': '\\\\',
};

export const NOT_XML = /[^\t\n\r -\u{D7FF}\u{E000}-\u{FFFD}\u{10000}-\u{10FFFF}]/gu;
const SPECIAL = /[^ -[\]-~\u{A0}-\u{D7FF}\u{E000}-\u{FFFD}\u{10000}-\u{10FFFF}]/gu;

/** The escape sequence for one UTF-16 code unit. */
export function escapeSequence(unit: string): string {
  return SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** How a string of JSON becomes an `xs:string`, by the options `escape` and `fallback`. */
export function stringConversion(options: Options): (text: string) => string {
  const signature = { parameters: [atomicSequence('string')], result: atomicSequence('string') };
  const fallback = options.item<FunctionItem>('fallback', { is: 'function', signature });
  if (options.boolean('escape')) {
    if (fallback) fail('FOJS0005', 'the option "fallback" cannot be used when "escape" is true');
    return (text) => text.replace(SPECIAL, escapeSequence);
  }
  const replacement = (unit: string): string => (fallback ? `${first(fallback.call(escapeSequence(unit)))}` : '\uFFFD');
  return (text) => (/[^ -\uD7FF]/.test(text) ? text.replace(NOT_XML, replacement) : text);
}
