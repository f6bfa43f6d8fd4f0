import { isSpace } from './characters.ts';
import type { Resource } from './events.ts';
import { Input } from './input.ts';

const DECLARATION =
  /^(?:\s+version\s*=\s*"(?<version>1\.\d+)")?(?:\s+encoding\s*=\s*"(?<encoding>[A-Za-z][\w.-]*)")?(?:\s+standalone\s*=\s*"(?<standalone>yes|no)")?\s*$/;

export interface Declaration {
  readonly version?: string;
  readonly encoding?: string;
  readonly standalone?: string;
}

/** Reads the XML declaration of a document (XML 1.0, 2.8) or the text declaration of an entity (4.3.1), if any. */
export function readDeclaration(input: Input, of: 'document' | 'entity'): Declaration {
  if (!input.startsWith('<?xml') || !isSpace(input.peek(5))) return {};
  const length = input.distanceTo('?>', 5, 'XML declaration');
  const text = input.text(5, length).replace(/'([^'"]*)'/g, '"$1"');
  const parts: Declaration | undefined = /[^\0-\x7f]/.test(text) ? undefined : DECLARATION.exec(text)?.groups;
  if (!parts || (of === 'document' ? !parts.version : !parts.encoding || parts.standalone)) {
    const rule =
      of === 'document' ? 'version is required' : 'in an entity, encoding is required and standalone is not allowed';
    throw input
      .error('this XML declaration is malformed', input.position, 5)
      .note(`write it as <?xml version="1.0" encoding="UTF-8"?>, in that order; ${rule}`);
  }
  input.position += length + 2;
  return parts;
}

/** Opens an external entity or subset, and reads its text declaration. */
export function openEntity(resource: Resource, inXml11: boolean): Input {
  const input = Input.open(resource, inXml11);
  readDeclaration(input, 'entity');
  if (input.isXml11 && !inXml11) throw input.error('an XML 1.1 entity cannot be part of an XML 1.0 document', 0);
  return input;
}
