import { fail, isCatchable, type XsltError } from '../../diagnostics/error.ts';
import { parseDocument } from '../../tree/document-builder.ts';
import { XNode } from '../../tree/node.ts';
import { quoted } from '../../xdm/describe.ts';
import { trimSpace } from '../../xml/characters.ts';
import type { Resource } from '../../xml/events.ts';
import { resolveUri } from '../../xml/uri.ts';
import type { Context } from '../context.ts';
import { Accumulators } from '../declarations/accumulators.ts';
import { Documents } from '../documents.ts';
import { linkedSchema } from '../expressions/types.ts';
import type { Validation } from '../linked-schema.ts';
import type { Run } from '../run.ts';
import { Streams } from '../streaming.ts';

/** What an `xsl:source-document` or `xsl:merge-source` says about the documents that it reads. */
export interface SourceSite {
  readonly baseUri: string | undefined;
  readonly package: number;
  /** The accumulators that apply, by `Q{uri}local`. Undefined means all. */
  readonly accumulators: readonly string[] | undefined;
  readonly validation?: Validation;
}

/** The absolute URI of a document, without any fragment. */
export function documentUriOf(reference: string, baseUri: string | undefined): string {
  const uri = resolveUri(trimSpace(reference), baseUri);
  if (/%(?![0-9A-Fa-f]{2})|^:|#.*#/.test(reference) || uri.includes('\\')) {
    fail('FODC0005', `${quoted(reference)} is not a URI`);
  }
  return uri.replace(/#.*/s, '');
}

function unreadable(error: XsltError): XsltError {
  // A validation error keeps its own code.
  return error.code.startsWith('XTTE15') ? error : Object.assign(error, { code: 'FODC0002' });
}

/** Each reading gives a new document, which nothing keeps once the instruction is done (XSLT 3.0, 18.1). */
function readSource(run: Run, href: string, site: SourceSite, parse: (resource: Resource) => XNode): XNode {
  const uri = documentUriOf(href, site.baseUri);
  try {
    const resource = run.environment.open(uri);
    const document = parse(site.validation ? linkedSchema(run.link).validating(resource, site.validation) : resource);
    if (site.accumulators) run.state(Accumulators).restrict(document, site.accumulators);
    return document;
  } catch (error) {
    throw isCatchable(error) ? unreadable(error) : error;
  }
}

export function sourceDocument({ run }: Context, href: string, site: SourceSite): XNode {
  const options = run.state(Documents).options(site.package);
  return readSource(run, href, site, (resource) => parseDocument(run.forest, resource, options));
}

/** Like `sourceDocument`, for code that streams the document. */
export function streamedSourceDocument({ run }: Context, href: string, site: SourceSite): XNode {
  const streams = run.state(Streams);
  const options = run.state(Documents).options(site.package);
  return readSource(run, href, site, (resource) => new XNode(streams.open(resource, options, unreadable).tree, 0));
}
