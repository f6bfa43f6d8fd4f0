import { XsltError } from '../../diagnostics/error.ts';
import { XNode } from '../../tree/node.ts';
import { trimSpace } from '../../xml/characters.ts';
import { resolveUri } from '../../xml/uri.ts';
import type { Context } from '../context.ts';
import { Documents } from '../documents.ts';
import { Streams } from '../streaming.ts';

/** The document that `xsl:source-document` or `xsl:merge-source` reads. */
export function sourceDocument(
  { run }: Context,
  href: string,
  baseUri: string | undefined,
  packageIndex: number,
): XNode {
  return run.state(Documents).get(resolveUri(trimSpace(href), baseUri), packageIndex);
}

/** The same, for code that streams it. */
export function streamedSourceDocument(
  { run }: Context,
  href: string,
  baseUri: string | undefined,
  packageIndex: number,
): XNode {
  const unreadable = (error: XsltError): XsltError => Object.assign(error, { code: 'FODC0002' });
  try {
    const resource = run.environment.open(resolveUri(trimSpace(href), baseUri));
    return new XNode(run.state(Streams).open(resource, packageIndex, unreadable).tree, 0);
  } catch (error) {
    throw error instanceof XsltError ? unreadable(error) : error;
  }
}
