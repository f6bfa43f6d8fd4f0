import { decodeUtf8 } from '../../src/bytes/utf8.ts';
import { Code } from '../../src/diagnostics/codes.ts';
import { XsltError } from '../../src/diagnostics/error.ts';
import { sourceOfChunks } from '../../src/xml/byte-source.ts';
import { ByteStore } from '../../src/xml/byte-store.ts';
import { AttributeType } from '../../src/xml/events.ts';
import { lexical, NameTable } from '../../src/xml/names.ts';
import { openReader } from '../../src/xml/parser.ts';
import { resourceOfBytes } from '../../src/xml/resource.ts';
import { resolveUri } from '../../src/xml/uri.ts';

export const BASE = 'file:///docs/';

/** A document whose entities and inclusions are `files`, by relative name. */
export function documentOf(content, files = {}) {
  const resolveEntity = (systemId, _publicId, base) => {
    const uri = resolveUri(systemId, base);
    const file = files[uri.replace(BASE, '')];
    if (file === undefined) throw new XsltError(Code.Unreadable, `cannot read ${systemId}`);
    return resourceOfBytes(uri, Buffer.from(file));
  };
  return { ...resourceOfBytes(`${BASE}main.xml`, Buffer.from(content)), resolveEntity };
}

/** A document that arrives in pieces, whose sizes go round `sizes`. */
export function inChunks(content, sizes) {
  const bytes = Buffer.from(content);
  let at = 0;
  let turn = 0;
  const source = sourceOfChunks(() => {
    const start = at;
    at += sizes[turn++ % sizes.length];
    return start < bytes.length ? bytes.subarray(start, at) : undefined;
  });
  return { uri: `${BASE}main.xml`, source };
}

/**
 * A resource's events in a short notation: `<name a=value>`, `</>`, `[text]`, and `#` before an ID. It holds the reader
 * to its contract: one event for each `next`, and the store may be emptied between events.
 */
export function eventsOf(resource, options = {}) {
  const store = new ByteStore(16);
  const events = [];
  const named = (name) => (name.uri && !name.prefix ? lexical(name) : name.lexical);
  const handler = {
    store,
    startElement(name, _scope, list) {
      const attribute = (each, i) => ` ${named(each)}=${list.types[i] === AttributeType.Id ? '#' : ''}${list.value(i)}`;
      events.push(`<${named(name)}${list.names.slice(0, list.count).map(attribute).join('')}>`);
    },
    endElement: () => events.push('</>'),
    text: (start, end) => events.push(`[${decodeUtf8(store.bytes, start, end)}]`),
    comment: (text) => events.push(`<!--${text}-->`),
    processingInstruction: (target, text) => events.push(`<?${target.local} ${text}?>`),
    unparsedEntity() {},
  };
  const reader = openReader(resource, handler, { names: new NameTable(), ...options });
  try {
    for (let count = 1; reader.next(); count++) {
      if (events.length !== count) throw new Error(`${events.length} events after ${count} steps`);
      store.length = 0;
    }
  } finally {
    reader.close();
  }
  return events.join('');
}

/** The `XsltError` that an action raises. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof XsltError) return error;
    throw error;
  }
  throw new Error('there was no error');
}

/** An error as `line:column message; notes`. */
export function described({ place, message, notes }) {
  return `${place?.line}:${place?.column} ${[message, ...notes].join('; ')}`;
}
