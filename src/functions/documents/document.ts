import { Code } from '../../diagnostics/codes.ts';
import { fail, XsltError } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import { Documents } from '../../runtime/documents.ts';
import { pointerEnvironment } from '../../runtime/pointer-environment.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { Run } from '../../runtime/run.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { XNode } from '../../tree/node.ts';
import { inDocumentOrder } from '../../tree/order.ts';
import { Pointers, type SelectNodes } from '../../tree/xpointer.ts';
import { typeOf } from '../../xdm/atomic.ts';
import { derivesFrom } from '../../xdm/atomic-type.ts';
import { atomizeAll } from '../../xdm/atomize.ts';
import { memo } from '../../xdm/memo.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { isNCName, trimSpace } from '../../xml/characters.ts';
import { isAbsoluteUri, resolveUri } from '../../xml/uri.ts';
import { define, type Topic } from '../definition.ts';
import { Identifiers } from '../nodes/identifiers.ts';

/** Caches resolved URIs, since stylesheets often call `document()` for the same lookup table many times. */
class Resolutions {
  readonly against = memo((base: string | undefined) => memo((reference) => resolveUri(trimSpace(reference), base)));
}

/** XSLT's `document()` (XSLT 3.0, 20.1). */
export function document({ run }: Context, site: StaticSite, uris: Sequence, baseNode?: XNode | null): Sequence {
  const nodes: XNode[] = [];
  for (const item of toArray(uris)) {
    const holder = baseNode ?? item;
    const base = holder instanceof XNode ? baseUriOf(holder) : site.baseUri;
    for (const reference of referencesIn(item, run)) {
      if (holder instanceof XNode && !base && !isAbsoluteUri(reference) && !run.dialect.recoversFromErrors) {
        fail('XTDE1162', `the node has no base URI against which to resolve "${reference}"`);
      }
      const uri = run.state(Resolutions).against(base ?? site.baseUri)(reference);
      for (const node of retrieve(uri, run, site)) nodes.push(node);
    }
  }
  return inDocumentOrder(nodes);
}

function referencesIn(item: Item, run: Run): string[] {
  if (run.dialect.hasXPath1Values) return [run.conversions.string(item)];
  return atomizeAll(item).map((value) => {
    const type = typeOf(value);
    const isText = type === 'untypedAtomic' || type === 'anyURI' || derivesFrom(type, 'string');
    return isText ? value.toString() : fail('XPTY0004', `document() needs a URI, not an xs:${type}`);
  });
}

function retrieve(reference: string, run: Run, site: StaticSite): readonly XNode[] {
  const hash = reference.indexOf('#');
  const uri = hash < 0 ? reference : reference.slice(0, hash);
  const documents = run.state(Documents);
  const found = run.dialect.recoversFromErrors ? documents.find(uri, site.package) : documents.get(uri, site.package);
  if (found instanceof XsltError) {
    const { place, message } = found;
    run.recover('FODC0002', place ? `${uri} is left out: ${message} (line ${place.line})` : message);
    return [];
  }
  return hash < 0 ? [found] : fragmentOf(found, reference.slice(hash + 1), run, site);
}

/** The nodes that an XPointer identifies. */
function fragmentOf(root: XNode, pointer: string, run: Run, site: StaticSite): readonly XNode[] {
  if (isNCName(pointer)) return run.state(Identifiers).elements([pointer], root);
  const select: SelectNodes = (xpath, namespaces, item) => {
    const statics = { ...site, namespaces: namespaces.bindings(), defaultElementNamespace: '' };
    const expression = run.link.libraries.compiler().expression(xpath, statics, [], 'xsl:evaluate');
    const { context } = new Run(run.link, run.forest, pointerEnvironment(run.environment), {});
    return toArray(expression(item, 1, 1, context)).filter((found) => found instanceof XNode);
  };
  try {
    return new Pointers(root, select).identify(pointer, run.dialect);
  } catch (error) {
    if (!(error instanceof XsltError) || error.code === Code.NotInModule) throw error;
    run.recover('XTDE1160', `the fragment identifier "${pointer}" cannot be used: ${error.message}`);
    return [];
  }
}

export const documentFunctions: Topic = () => [
  define('fn:document($uris as item()*, $base-node as node()? := absent) as node()*', document, {
    since: 'only-1.0',
    contextual: true,
    ordered: true,
    xslt: true,
    sight: 'subtree',
    gives: 'documents',
    opens: true,
  }),
  define('fn:document($uris as item()*, $base-node as node() := absent) as node()*', document, {
    contextual: true,
    ordered: true,
    xslt: true,
    sight: 'subtree',
    gives: 'documents',
    opens: true,
  }),
];
