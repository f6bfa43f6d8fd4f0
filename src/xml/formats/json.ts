import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';
import { readAll } from '../byte-source.ts';
import { decodeText } from '../encoding/decode.ts';
import type { Resource } from '../events.ts';
import { replay } from '../replay.ts';
import { resourceOfText } from '../resource.ts';
import { type JsonObject, type JsonValue, parseJsonText } from './json-text.ts';
import { ATTRIBUTE_PREFIX, ObjectEvents, TEXT_KEY } from './object-events.ts';

/** The element names for JSON values that have no key. */
const ROOT = 'root';
const ITEM = 'item';

function isObject(value: JsonValue): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isInstruction([key, value]: JsonObject['members'][number]): boolean {
  return /^\?[A-Za-z_][\w.-]*$/.test(key) && (isObject(value) || value === '');
}

function simpleText(key: string, value: JsonValue): string {
  if (value === null || typeof value === 'string') return value ?? '';
  return fail(Code.BadJson, `the value of ${key} must be a string, a number or a boolean`);
}

function attributesOf(value: JsonValue): Map<string, string> {
  const members = isObject(value) ? value.members.filter(([key]) => key.startsWith(ATTRIBUTE_PREFIX)) : [];
  return new Map(members.map(([key, text]) => [key.slice(ATTRIBUTE_PREFIX.length), simpleText(key, text)]));
}

function addElement(out: ObjectEvents, key: string, value: JsonValue): void {
  out.start(key, attributesOf(value));
  if (isObject(value)) addMembers(out, value);
  else if (Array.isArray(value)) for (const item of value) addElement(out, ITEM, item);
  else if (value !== null) out.text(value);
  out.end();
}

function addMembers(out: ObjectEvents, { members }: JsonObject): void {
  for (const member of members) {
    const [key, value] = member;
    if (key === TEXT_KEY) out.text(simpleText(key, value));
    else if (isInstruction(member)) out.instruction(key.slice(1), attributesOf(value));
    else if (Array.isArray(value)) for (const item of value) addElement(out, key, item);
    else if (!key.startsWith(ATTRIBUTE_PREFIX)) addElement(out, key, value);
  }
}

function hasOneRoot({ members }: JsonObject): boolean {
  const roots = members.filter((member) => !isInstruction(member));
  if (roots.length !== 1) return false;
  const [[key, value]] = roots;
  return key !== TEXT_KEY && !key.startsWith(ATTRIBUTE_PREFIX) && !Array.isArray(value);
}

/** Reads JSON in fast-xml-parser's shape as the document that it stands for. */
export function fromJson(resource: Resource): Resource {
  return {
    ...resource,
    reader({ uri, source, encoding }, handler, { names }) {
      const value = parseJsonText(decodeText(readAll(source), encoding), uri);
      const out = new ObjectEvents(names);
      if (isObject(value) && hasOneRoot(value)) addMembers(out, value);
      else addElement(out, ROOT, value);
      return replay(out.events, handler);
    },
  };
}

function entriesOf(node: unknown): [string, unknown][] {
  if (typeof node === 'object' && node !== null) return Object.entries(node);
  return fail(Code.BadJson, 'the input is not a tree that fast-xml-parser made with preserveOrder');
}

function orderedText(nodes: unknown): string {
  return entriesOf(nodes)
    .map(([, node]) => String(entriesOf(node)[0]?.[1] ?? ''))
    .join('');
}

function addOrderedNodes(out: ObjectEvents, nodes: unknown): void {
  for (const [, node] of entriesOf(Array.isArray(nodes) ? nodes : undefined)) {
    const parts = new Map(entriesOf(node));
    const attributes = new Map(
      entriesOf(parts.get(':@') ?? {}).map(([key, value]) => [
        key.startsWith(ATTRIBUTE_PREFIX) ? key.slice(ATTRIBUTE_PREFIX.length) : key,
        String(value),
      ]),
    );
    for (const [key, content] of parts) {
      if (key === TEXT_KEY) out.text(String(content));
      else if (key === '#cdata') out.text(orderedText(content));
      else if (key === '#comment') out.comment(orderedText(content));
      else if (key.startsWith('?')) out.instruction(key.slice(1), attributes);
      else if (key !== ':@') {
        out.start(key, attributes);
        addOrderedNodes(out, content);
        out.end();
      }
    }
  }
}

/** The document for what fast-xml-parser gives with `preserveOrder`. */
export function fromOrderedTree(uri: string, tree: unknown): Resource {
  return {
    ...resourceOfText(uri, ''),
    reader(_, handler, { names }) {
      const out = new ObjectEvents(names);
      addOrderedNodes(out, tree);
      return replay(out.events, handler);
    },
  };
}
