import type { XmlInput } from '../api/settings.ts';
import { Code, during, XsltError } from '../diagnostics/error.ts';
import { parseDocument } from '../tree/document-builder.ts';
import { Kind } from '../tree/kind.ts';
import type { XNode } from '../tree/node.ts';
import type { Forest } from '../tree/tree.ts';
import type { Resource } from '../xml/events.ts';
import { XML_NAMESPACE } from '../xml/namespaces.ts';
import { resolveUri } from '../xml/uri.ts';

const XSLT_TYPES = ['text/xsl', 'text/xml', 'application/xml', 'application/xslt+xml'];
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function pseudoAttributes(text: string): Map<string, string> {
  const character = (reference: string, name: string): string => {
    if (name[0] !== '#') return ENTITIES[name];
    const code = Number(name.replace('#', '0'));
    return code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  };
  const matches = [...text.matchAll(/([\w-]+)\s*=\s*(["'])(.*?)\2/gs)];
  return new Map(matches.map((match) => [match[1], match[3].replace(/&(amp|lt|gt|quot|apos|#\w+);/g, character)]));
}

/** The `href` of a document's first `xml-stylesheet` instruction that names XSLT (Associating Style Sheets 1.0). */
export function associatedReference(document: XNode): string | undefined {
  return document
    .children()
    .filter(({ kind, name }) => kind === Kind.ProcessingInstruction && name.local === 'xml-stylesheet')
    .map(({ stringValue }) => pseudoAttributes(stringValue))
    .find((found) => XSLT_TYPES.includes(found.get('type') ?? '') && found.get('alternate') !== 'yes')
    ?.get('href');
}

/** The stylesheet at such a reference, which with a bare fragment is embedded in the document itself. */
export function associatedStylesheet(
  reference: string,
  document: Resource,
  forest: Forest,
  open: (uri: string) => Resource,
): XmlInput {
  if (!reference.startsWith('#')) {
    document.source.close?.();
    return open(resolveUri(reference, document.uri));
  }
  const id = reference.slice(1);
  const pending = during('read-input', () => parseDocument(forest, document)).elements();
  for (const element of pending) {
    if (element.attributeValue('id') === id || element.attributeValue('id', XML_NAMESPACE) === id) return element;
    for (const child of element.elements()) pending.push(child);
  }
  throw new XsltError(Code.NoStylesheet, `the document embeds no stylesheet with the id "${id}"`);
}
