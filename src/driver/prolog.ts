import { XsltError } from '../diagnostics/error.ts';
import { DocumentBuilder } from '../tree/document-builder.ts';
import { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import type { Resource } from '../xml/events.ts';
import { NameTable } from '../xml/names.ts';
import { openReader } from '../xml/parser.ts';

/** Parses a document only as far as its first start tag, without its external DTD. This is cheap at any size. */
export function readProlog(resource: Resource): XNode {
  const forest = new Forest(new NameTable());
  const tree = forest.plant(64, 1024);
  const builder = new DocumentBuilder(tree, resource.uri, {});
  const reader = openReader({ ...resource, resolveEntity: undefined, reader: undefined }, builder, {
    names: forest.names,
  });
  try {
    while (builder.current === 0 && reader.next());
  } finally {
    reader.close();
  }
  builder.endElement();
  builder.endElement();
  return new XNode(tree, 0);
}

/** The outermost element, without its content. Undefined on any error, which the full parse will report later. */
export function peekAtRoot(open: () => Resource): XNode | undefined {
  try {
    return readProlog(open()).elements()[0];
  } catch (thrown) {
    if (thrown instanceof XsltError) return undefined;
    throw thrown;
  }
}
