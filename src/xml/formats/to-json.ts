import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';
import { isBlank } from '../characters.ts';
import { unescapeName } from './escaped-names.ts';
import { DEEPEST_JSON } from './json-text.ts';
import { ATTRIBUTE_PREFIX, TEXT_KEY } from './object-events.ts';

/**
 * Put before every element name during parsing, because fast-xml-parser refuses or renames names such as `constructor`.
 */
const SHIELD = '-';
/** An element that is wrapped around the result, since a result may have several top-level elements, or text. */
const WRAPPER = 'result';
/**
 * Finds processing instructions, which are removed because a lone quote in one confuses fast-xml-parser. The group
 * matches comments, CDATA sections and the DOCTYPE, which are kept: a `<?` inside them is ordinary text.
 */
const INSTRUCTION_OR_LITERAL = /(<!--.*?-->|<!\[CDATA\[.*?\]\]>|<!DOCTYPE(?:[^"'>]|"[^"]*"|'[^']*')*>)|<\?.*?\?>/gs;

function keyOf(key: string): string {
  if (key.startsWith(SHIELD)) return unescapeName(key.slice(SHIELD.length));
  return key.startsWith(ATTRIBUTE_PREFIX) ? ATTRIBUTE_PREFIX + unescapeName(key.slice(ATTRIBUTE_PREFIX.length)) : key;
}

/** Gives an object its real keys, and drops the whitespace between its elements. */
function restore(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const entries = Object.entries(value);
  const hasElements = entries.some(([key]) => key.startsWith(SHIELD));
  const kept = entries.filter(([key, text]) => !(hasElements && key === TEXT_KEY && isBlank(text)));
  return Object.fromEntries(kept.map(([key, member]) => [keyOf(key), member]));
}

/**
 * Converts a serialized XML result to JSON. Values stay strings, since `007` and `1.10` would not survive as numbers.
 */
export function toJson(xml: string): string {
  const { XMLParser }: typeof import('fast-xml-parser') = require('fast-xml-parser');
  const parser = new XMLParser({
    ignoreAttributes: false,
    parseTagValue: false,
    trimValues: false,
    htmlEntities: true,
    processEntities: { maxTotalExpansions: Number.POSITIVE_INFINITY, maxExpandedLength: Number.POSITIVE_INFINITY },
    maxNestedTags: DEEPEST_JSON,
    transformTagName: (name) => (name.startsWith(SHIELD) ? name : SHIELD + name),
  });
  let value: unknown;
  try {
    value = parser.parse(`<${WRAPPER}>${xml.replace(INSTRUCTION_OR_LITERAL, '$1')}</${WRAPPER}>`)[SHIELD + WRAPPER];
  } catch (error) {
    fail(Code.BadJson, `the result cannot be turned into JSON: ${error instanceof Error ? error.message : error}`);
  }
  return `${JSON.stringify(value, restore, 2)}\n`;
}
