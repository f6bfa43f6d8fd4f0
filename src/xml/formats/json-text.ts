import { Code } from '../../diagnostics/codes.ts';
import { XsltError } from '../../diagnostics/error.ts';
import { placeOf, plainSource } from '../../diagnostics/span.ts';

/** A number or a boolean is kept as its source text. */
export type JsonValue = string | null | JsonValue[] | JsonObject;

export interface JsonObject {
  readonly members: [key: string, value: JsonValue][];
}

export const DEEPEST_JSON = 1000;

/** Parses JSON, keeping what `JSON.parse` loses: the digits of numbers, the order of keys, and the place of an error. */
export function parseJsonText(text: string, uri: string): JsonValue {
  const space = /[ \t\r\n]*/y;
  const literal = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
  const plainCharacters = /[^"\\\n]*/y;
  let at = 0;

  function refuse(message: string, code: string = Code.BadJson): never {
    throw new XsltError(code, message, placeOf({ source: plainSource(uri, text), offset: 0, from: at, to: at + 1 }));
  }

  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  }

  function take(character: string): boolean {
    skip(space);
    if (text[at] !== character) return false;
    at++;
    return true;
  }

  function restOfString(): string {
    const start = at - 1;
    while (skip(plainCharacters) && text[at] === '\\') at += 2;
    try {
      return JSON.parse(text.slice(start, ++at));
    } catch {
      at = start;
      return refuse('this JSON string is not closed, or holds a bad escape or a control character');
    }
  }

  function listOf<T>(closer: string, entry: () => T): T[] {
    const entries: T[] = [];
    if (take(closer)) return entries;
    do entries.push(entry());
    while (take(','));
    return take(closer) ? entries : refuse(`expected , or ${closer} in the JSON`);
  }

  function member(depth: number): [string, JsonValue] {
    const key = take('"') ? restOfString() : refuse('expected a JSON key in double quotes');
    return take(':') ? [key, value(depth)] : refuse('expected : after the JSON key');
  }

  function value(depth: number): JsonValue {
    if (depth > DEEPEST_JSON) refuse(`the JSON is nested more than ${DEEPEST_JSON} deep`, Code.LimitExceeded);
    if (take('"')) return restOfString();
    if (take('[')) return listOf(']', () => value(depth + 1));
    if (take('{')) return { members: listOf('}', () => member(depth + 1)) };
    const start = at;
    if (!skip(literal)) refuse('expected a JSON value');
    return text[start] === 'n' ? null : text.slice(start, at);
  }

  const result = value(0);
  skip(space);
  return at === text.length ? result : refuse('there is more after the end of the JSON');
}
