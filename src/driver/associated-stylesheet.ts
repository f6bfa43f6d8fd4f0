import { Kind } from '../tree/kind.ts';
import type { XNode } from '../tree/node.ts';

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

/** The `href` in the text of an `xml-stylesheet` instruction, if it names XSLT. */
export function xsltReferenceIn(instruction: string): string | undefined {
  const found = pseudoAttributes(instruction);
  return XSLT_TYPES.includes(found.get('type') ?? '') && found.get('alternate') !== 'yes'
    ? found.get('href')
    : undefined;
}

/** The `href` of a document's first `xml-stylesheet` instruction that names XSLT (Associating Style Sheets 1.0). */
export function associatedReference(document: XNode): string | undefined {
  return document
    .children()
    .filter(({ kind, name }) => kind === Kind.ProcessingInstruction && name.local === 'xml-stylesheet')
    .map(({ stringValue }) => xsltReferenceIn(stringValue))
    .find((reference) => reference !== undefined);
}
