import { fail } from '../../diagnostics/error.ts';
import { Kind } from '../../tree/kind.ts';
import type { XNode } from '../../tree/node.ts';
import { describeItem, quoted } from '../../xdm/describe.ts';
import { formatDouble, parseDouble } from '../../xdm/double.ts';
import type { XMap } from '../../xdm/map.ts';
import { isBlank, trimSpace } from '../../xml/characters.ts';
import { Options } from '../options.ts';
import { FUNCTION_PREFIXES } from '../prefixes.ts';
import { unescapeJson } from './parser.ts';
import { escapeSequence } from './strings.ts';

/** What the attributes of one element say. */
interface Marks {
  key?: string;
  escapedKey?: boolean;
  escaped?: boolean;
}

function invalid(problem: string): never {
  return fail('FOJS0006', `not the XML representation of JSON: ${problem}`);
}

function booleanOf(text: string): boolean {
  const value = trimSpace(text);
  return /^(true|false|1|0)$/.test(value)
    ? value === 'true' || value === '1'
    : invalid(`${quoted(text)} is not a boolean`);
}

function marksOf(element: XNode): Marks {
  const marks: Marks = {};
  for (const { name, stringValue } of element.attributes()) {
    if (name.uri !== '' && name.uri !== FUNCTION_PREFIXES.fn) continue;
    if (name.lexical === 'key') marks.key = stringValue;
    else if (name.lexical === 'escaped-key') marks.escapedKey = booleanOf(stringValue);
    else if (name.lexical === 'escaped') marks.escaped = booleanOf(stringValue);
    else invalid(`${describeItem(element)} cannot have the attribute ${name.lexical}`);
  }
  return marks;
}

function membersOf(parent: XNode): XNode[] {
  return parent.children().filter((child) => {
    if (child.kind === Kind.Text && !isBlank(child.stringValue)) invalid(`${describeItem(parent)} cannot hold text`);
    return child.kind === Kind.Element;
  });
}

function textOf(element: XNode): string {
  return element.elements().length === 0
    ? element.stringValue
    : invalid(`${describeItem(element)} cannot hold elements`);
}

function quote(text: string, isEscaped = false): string {
  if (!isEscaped) return `"${text.replace(/[^ -~\xA0-\uFFFF]|["/\\]/g, escapeSequence)}"`;
  unescapeJson(text, 'FOJS0007');
  return `"${text.replace(/\\.|[^ -~\xA0-\uFFFF]|["/]/g, (found) => (found.length > 1 ? found : escapeSequence(found)))}"`;
}

/** Where the spaces and line breaks go. */
interface Layout {
  readonly colon: string;
  bracketed(open: string, members: readonly string[], close: string, depth: number): string;
}

const COMPACT: Layout = { colon: ':', bracketed: (open, members, close) => open + members.join(',') + close };

const INDENTED: Layout = {
  colon: ': ',
  bracketed(open, members, close, depth) {
    const margin = `\n${'  '.repeat(depth)}`;
    return members.length === 0 ? open + close : `${open}${margin}  ${members.join(`,${margin}  `)}${margin}${close}`;
  },
};

const INDENTED_LIKE_SAXON: Layout = {
  colon: ' : ',
  bracketed(open, members, close, depth) {
    const margin = `\n ${' '.repeat(depth)}`;
    return `${margin}${open} ${members.join(`,${margin} `)} ${close}`;
  },
};

function entriesOf(map: XNode, layout: Layout, depth: number): string[] {
  const keys = new Set<string>();
  return membersOf(map).map((member) => {
    const marks = marksOf(member);
    const { key = invalid(`${describeItem(member)} is in a map, but has no key`), escapedKey } = marks;
    const normalized = escapedKey ? unescapeJson(key, 'FOJS0007') : key;
    if (keys.has(normalized)) invalid(`a map has the key ${quoted(key)} twice`);
    keys.add(normalized);
    return `${quote(key, escapedKey)}${layout.colon}${jsonOf(member, marks, layout, depth)}`;
  });
}

function arrayMember(member: XNode, layout: Layout, depth: number): string {
  const marks = marksOf(member);
  if (marks.key !== undefined || marks.escapedKey !== undefined) invalid("an array's member cannot have a key");
  return jsonOf(member, marks, layout, depth);
}

function jsonOf(element: XNode, { escaped }: Marks, layout: Layout, depth: number): string {
  const { uri, local } = element.name;
  switch (element.kind === Kind.Element && uri === FUNCTION_PREFIXES.fn ? local : undefined) {
    case 'map':
      return layout.bracketed('{', entriesOf(element, layout, depth + 1), '}', depth);
    case 'array': {
      const members = membersOf(element).map((member) => arrayMember(member, layout, depth + 1));
      return layout.bracketed('[', members, ']', depth);
    }
    case 'string':
      return quote(textOf(element), escaped);
    case 'number': {
      const value = parseDouble(textOf(element)) ?? Number.NaN;
      return Number.isFinite(value) ? formatDouble(value) : invalid(`${quoted(element.stringValue)} is not a number`);
    }
    case 'boolean':
      return String(booleanOf(textOf(element)));
    case 'null':
      return isBlank(textOf(element)) ? 'null' : invalid('a null cannot have content');
    default:
      return invalid(
        `${describeItem(element)} is no map, array, string, number, boolean or null in ${FUNCTION_PREFIXES.fn}`,
      );
  }
}

export function xmlToJson(input: XNode | null, options?: XMap, indented = INDENTED): string | null {
  const layout = new Options(options, 'FOJS0005').boolean('indent') ? indented : COMPACT;
  if (input === null) return null;
  const tops = input.kind === Kind.Document ? membersOf(input) : [input];
  return tops.length === 1
    ? jsonOf(tops[0], marksOf(tops[0]), layout, 0)
    : invalid('the document must hold one element');
}

export function xmlToJsonLikeSaxon(input: XNode | null, options?: XMap): string | null {
  return xmlToJson(input, options, INDENTED_LIKE_SAXON);
}
