import type { DefaultTreeAdapterTypes as Html } from 'parse5';
import { readAll } from '../byte-source.ts';
import { NON_CHARACTER, splitQName } from '../characters.ts';
import { AttributeType, type Resource } from '../events.ts';
import type { Name, NameTable } from '../names.ts';
import { NamespaceScope, XML_NAMESPACE } from '../namespaces.ts';
import { type Attribute, END, replay, type XmlEvent } from '../replay.ts';
import { escapeName } from './escaped-names.ts';
import { type HtmlParser, parseInItsEncoding } from './html-encoding.ts';

function xmlText(text: string): string {
  return text.replace(new RegExp(NON_CHARACTER, 'gu'), (character) => (character === '\f' ? ' ' : '\ufffd'));
}

/** As in libxml2, a prefix other than `xml` is just part of the local name, and gives no namespace. */
function nameOf(text: string, names: NameTable): Name {
  const parts = splitQName(text);
  return parts?.[0] === 'xml'
    ? names.intern('xml', XML_NAMESPACE, parts[1])
    : names.intern('', '', parts ? text : escapeName(text));
}

function attributesOf({ attrs }: Html.Element, names: NameTable): Attribute[] {
  return attrs.flatMap(({ prefix, name, value }) => {
    const text = prefix ? `${prefix}:${name}` : name;
    if (/^xmlns(:|$)/.test(text)) return [];
    return { name: nameOf(text, names), value: xmlText(value), type: text === 'id' ? AttributeType.Id : undefined };
  });
}

function* eventsOf(document: Html.Document, names: NameTable): Generator<XmlEvent> {
  const waiting: (Html.ChildNode | undefined)[] = document.childNodes.toReversed();
  while (waiting.length > 0) {
    const node = waiting.pop();
    if (!node) yield END;
    else if ('value' in node) yield xmlText(node.value);
    else if ('data' in node) yield { kind: 'comment', text: xmlText(node.data).replace(/-(?=-|$)/g, '- ') };
    else if ('tagName' in node) {
      const name = nameOf(node.tagName, names);
      yield { kind: 'start', name, scope: NamespaceScope.INITIAL, attributes: attributesOf(node, names) };
      waiting.push(undefined);
      for (const child of ('content' in node ? node.content : node).childNodes.toReversed()) waiting.push(child);
    }
  }
}

const BROWSER: HtmlParser<Html.Document> = {
  parse(text) {
    const { parse }: typeof import('parse5') = require('parse5');
    return parse(text, { scriptingEnabled: false });
  },
  *metasOf(document) {
    const waiting = document.childNodes.toReversed();
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (!('tagName' in node)) continue;
      const { attrs } = node;
      if (node.tagName === 'meta') yield (name) => attrs.find((each) => each.name === name)?.value;
      for (const child of node.childNodes.toReversed()) waiting.push(child);
    }
  },
};

/** Reads a resource as a browser reads HTML, or as its dialect does, with every element in no namespace. */
export function fromHtml(resource: Resource): Resource {
  return {
    ...resource,
    reader({ uri, source, encoding, dialect }, handler, { names }) {
      const read = <Page>(parser: HtmlParser<Page>): Page => parseInItsEncoding(readAll(source), uri, encoding, parser);
      if (!dialect?.readsHtml4) return replay(eventsOf(read(BROWSER), names), handler);
      const { html4Parser }: typeof import('./html-4/tree.ts') = require('./html-4/tree.ts');
      return replay(read(html4Parser(names)), handler);
    },
  };
}
