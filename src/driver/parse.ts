import { decodeUtf8 } from '../bytes/utf8.ts';
import { type Diagnostic, during } from '../diagnostics/error.ts';
import { parseDocument } from '../tree/document-builder.ts';
import { type PortableTree, toPortable } from '../tree/portable-tree.ts';
import { Forest } from '../tree/tree.ts';
import { readAll, sourceOfBytes } from '../xml/byte-source.ts';
import { NameTable } from '../xml/names.ts';
import type { Client } from './client.ts';
import { inFormat } from './input-format.ts';
import type { ParsedDocument } from './parsed-document.ts';
import { Reader } from './reader.ts';
import type { InputFormat, Located } from './requests.ts';

/** Parses an input ahead of any run. */
export function parse(source: Located, format: InputFormat, client: Client, now: number): ParsedDocument {
  return during('read-input', () => {
    const resource = new Reader(client).openNamed(source, 'input');
    const bytes = readAll(resource.source);
    const warnings: Diagnostic[] = [];
    const treeOf = (dropsIgnorableSpace: boolean, warn: Client['warn']): PortableTree => {
      const input = inFormat({ ...resource, source: sourceOfBytes(bytes) }, format, { warn, now });
      return toPortable(parseDocument(new Forest(new NameTable()), input, { warn, dropsIgnorableSpace }).tree);
    };
    const keepingSpace = treeOf(false, (warning) => warnings.push(warning));
    const mayHaveDtd = !resource.reader && (format.from ?? 'xml') === 'xml' && (format.xinclude || hasDoctype(bytes));
    const droppingSpace = mayHaveDtd ? treeOf(true, () => {}) : keepingSpace;
    return { uri: resource.uri, warnings, trees: { keepingSpace, droppingSpace } };
  });
}

/**
 * Whether a document may have a DOCTYPE. False only if it plainly starts with an element, in an ASCII-based encoding.
 */
function hasDoctype(bytes: Uint8Array): boolean {
  const head = decodeUtf8(bytes, 0, Math.min(bytes.length, 200));
  return !/^\ufeff?(<\?xml[^>]*>)?\s*<[A-Za-z_][\w\s:>/-]/.test(head);
}
