import { isUtf8 } from 'node:buffer';
import type { DefaultTreeAdapterTypes as Html } from 'parse5';
import { readAll } from '../byte-source.ts';
import { NON_CHARACTER, splitQName } from '../characters.ts';
import { decoderFor } from '../encoding/decode.ts';
import { detectByteOrderMark } from '../encoding/detect.ts';
import { ASCII, LATIN_1, UTF_8, UTF_16 } from '../encoding/legacy.ts';
import { AttributeType, type Resource } from '../events.ts';
import type { Name, NameTable } from '../names.ts';
import { NamespaceScope, XML_NAMESPACE } from '../namespaces.ts';
import { type Attribute, END, replay, type XmlEvent } from '../replay.ts';
import { escapeName } from './escaped-names.ts';

/** HTML, 13.2.3: the byte order mark, the transport, a `meta` element, and last a guess. */
function decodeHtml(bytes: Buffer, external: string | undefined): string {
  const mark = detectByteOrderMark(bytes);
  const head = bytes.toString('latin1', 0, 4096).replace(/<!--.*?-->/gs, '');
  const meta = /<(?:meta\s[^>]*?charset|\?xml\s[^>]*?encoding)\s*=\s*["']?\s*([\w.:-]+)/i.exec(head)?.[1];
  const declared = meta && UTF_16.test(meta) ? 'UTF-8' : meta;
  const name = mark.encoding ?? external ?? declared ?? (isUtf8(bytes) ? 'UTF-8' : 'windows-1252');
  const body = bytes.subarray(mark.skip);
  if (UTF_8.test(name)) return body.toString();
  const decoder = decoderFor(LATIN_1.test(name) || ASCII.test(name) ? 'windows-1252' : name);
  return decoder.decode(body) + decoder.decode(Buffer.alloc(0));
}

function xmlText(text: string): string {
  return text.replace(new RegExp(NON_CHARACTER, 'gu'), (character) => (character === '\f' ? ' ' : '\ufffd'));
}

/** As with libxml2, a colon is part of a name and means no namespace. */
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

/** Reads a resource as a browser reads HTML, with every element in no namespace. */
export function fromHtml(resource: Resource): Resource {
  return {
    ...resource,
    reader({ source, encoding }, handler, { names }) {
      const { parse }: typeof import('parse5') = require('parse5');
      const text = decodeHtml(Buffer.from(readAll(source)), encoding);
      return replay(eventsOf(parse(text, { scriptingEnabled: false }), names), handler);
    },
  };
}
