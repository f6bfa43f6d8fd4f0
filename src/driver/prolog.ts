import { XsltError } from '../diagnostics/error.ts';
import { DocumentBuilder } from '../tree/document-builder.ts';
import { XNode } from '../tree/node.ts';
import { Forest } from '../tree/tree.ts';
import type { Resource } from '../xml/events.ts';
import { NameTable } from '../xml/names.ts';
import { openReader } from '../xml/parser.ts';

/** A document cut off after its first start tag, and without its external DTD: cheap however large the whole is. */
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

/** The outermost element with no content; undefined for a file that the real reading of it will refuse. */
export function peekAtRoot(open: () => Resource): XNode | undefined {
  try {
    return readProlog(open()).elements()[0];
  } catch (thrown) {
    if (thrown instanceof XsltError) return undefined;
    throw thrown;
  }
}
