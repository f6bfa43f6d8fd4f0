import type { XNode } from '../../tree/node.ts';
import { trimSpace } from '../../xml/characters.ts';
import { resolveUri } from '../../xml/uri.ts';
import type { Context } from '../context.ts';
import { Documents } from '../documents.ts';

/** The document that `xsl:source-document` or `xsl:merge-source` reads. */
export function sourceDocument({ run }: Context, href: string, baseUri: string | undefined, packageIndex: number): XNode {
  return run.state(Documents).get(resolveUri(trimSpace(href), baseUri), packageIndex);
}
