import { XsltError } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import { Documents } from '../../runtime/documents.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { DocumentBuilder } from '../../tree/document-builder.ts';
import { Kind } from '../../tree/kind.ts';
import { trimSpace } from '../../xml/characters.ts';
import { openReader } from '../../xml/parser.ts';
import { resolveUri } from '../../xml/uri.ts';
import { define, type Topic } from '../definition.ts';

/** Whether a document is well-formed as far as its first start tag (XSLT 3.0, 18.1.3). */
function streamAvailable({ run }: Context, site: StaticSite, reference: string | null): boolean {
  if (reference === null) return false;
  try {
    const resource = run.environment.open(resolveUri(trimSpace(reference), site.baseUri));
    const tree = run.forest.plant(16, 64);
    const options = { ...run.state(Documents).options(site.package), names: tree.names };
    const reader = openReader(resource, new DocumentBuilder(tree, resource.uri, options), options);
    try {
      for (let node = 1, more = true; more; ) {
        more = reader.next();
        for (; node < tree.size; node++) if (tree.kind(node) === Kind.Element) return true;
      }
      return false;
    } finally {
      reader.close();
    }
  } catch (error) {
    if (error instanceof XsltError) return false;
    throw error;
  }
}

export const streamAvailableFunctions: Topic = () => [
  define('fn:stream-available($uri as xs:string?) as xs:boolean', streamAvailable, { contextual: true }),
];
