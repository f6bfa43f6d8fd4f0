// The three ways to read a document, each of which writes down all that it learns.
import { decodeUtf8 } from '../../../src/bytes/utf8.ts';
import { XsltError } from '../../../src/diagnostics/error.ts';
import { parseDocument } from '../../../src/tree/document-builder.ts';
import { Feed } from '../../../src/tree/feed.ts';
import { Kind, NONE } from '../../../src/tree/kind.ts';
import { Forest } from '../../../src/tree/tree.ts';
import { ByteStore } from '../../../src/xml/byte-store.ts';
import { NameTable } from '../../../src/xml/names.ts';
import { NamespaceScope } from '../../../src/xml/namespaces.ts';
import { openReader } from '../../../src/xml/parser.ts';

const named = ({ lexical, uri }) => `${lexical}{${uri}}`;
const bound = (scope) => scope.since(NamespaceScope.INITIAL).join();

function describe(tree, node) {
  const kind = tree.kind(node);
  const content = kind <= Kind.Element ? bound(tree.scope(node)) : tree.ownText(node);
  return `${kind} ${named(tree.name(node))} ${tree.attributeTypes?.get(node)} ${content}`;
}

function asTree(resource, options, log) {
  const { tree } = parseDocument(new Forest(new NameTable()), resource, { ...options, keepOffsets: true });
  for (let node = 0; node < tree.size; node++) {
    const links = [tree.parent[node], tree.childrenStart(node), tree.after[node], tree.offsets[node]];
    log.push(`${links} ${describe(tree, node)}`);
  }
}

function asStream(resource, options, log) {
  const feed = new Feed(new Forest(new NameTable()), resource, options, (error) => error);
  const walk = (parent) => {
    for (let node = feed.firstContent(parent); node !== NONE; node = feed.next(parent, node)) {
      log.push(describe(feed.tree, node));
      if (feed.tree.kind(node) === Kind.Element) walk(node);
    }
    log.push('end');
  };
  walk(0);
}

function asEvents(resource, options, log) {
  const store = new ByteStore(16);
  const handler = {
    store,
    startElement(name, scope, list, offset) {
      log.push(`${offset} <${named(name)} ${bound(scope)}`);
      for (let i = 0; i < list.count; i++) {
        log.push(`${list.offsets[i]} ${named(list.names[i])} ${list.types[i]} ${list.value(i)}`);
      }
    },
    endElement: () => log.push('end'),
    text: (start, end, offset) => log.push(`${offset} ${decodeUtf8(store.bytes, start, end)}`),
    comment: (text) => log.push(`<!--${text}`),
    processingInstruction: (target, text) => log.push(`<?${target.local} ${text}`),
    unparsedEntity() {},
  };
  const reader = openReader(resource, handler, { ...options, names: new NameTable() });
  try {
    while (reader.next()) store.length = 0;
  } finally {
    reader.close();
  }
}

export const READINGS = [asTree, asStream, asEvents];

/** What a reading finds, with its warnings, up to and with its error. */
export function outcomeOf(reading, resource, options = {}) {
  const log = [];
  const report = (kind, { code, message, place }) =>
    log.push(`${kind} ${code} ${place.line}:${place.column}+${place.length} ${message}`);
  try {
    reading(resource, { ...options, warn: (warning) => report('warning', warning) }, log);
  } catch (error) {
    if (!(error instanceof XsltError)) throw error;
    report('error', error);
  }
  return log;
}
