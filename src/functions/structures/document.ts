import { fail, XsltError } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import { Documents } from '../../runtime/documents.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { Run } from '../../runtime/run.ts';
import { baseUriOf } from '../../tree/base-uri.ts';
import { XNode } from '../../tree/node.ts';
import { inDocumentOrder } from '../../tree/order.ts';
import { typeOf } from '../../xdm/atomic.ts';
import { derivesFrom } from '../../xdm/atomic-type.ts';
import { atomizeAll } from '../../xdm/atomize.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { isNCName, trimSpace } from '../../xml/characters.ts';
import { isAbsoluteUri, resolveUri } from '../../xml/uri.ts';
import { Identifiers } from './identifiers.ts';

/** XSLT's `document()` (XSLT 3.0, 20.1). */
export function document({ run }: Context, site: StaticSite, uris: Sequence, baseNode?: XNode | null): Sequence {
  const nodes: XNode[] = [];
  for (const item of toArray(uris)) {
    const holder = baseNode ?? item;
    const base = holder instanceof XNode ? baseUriOf(holder) : site.baseUri;
    for (const reference of referencesIn(item, run)) {
      if (holder instanceof XNode && !base && !isAbsoluteUri(reference) && run.dialect.rules === '3.0') {
        fail('XTDE1162', `the node has no base URI against which to resolve "${reference}"`);
      }
      const node = retrieve(resolveUri(trimSpace(reference), base ?? site.baseUri), run, site);
      if (node) nodes.push(node);
    }
  }
  return inDocumentOrder(nodes);
}

function referencesIn(item: Item, run: Run): string[] {
  if (run.dialect.rules !== '3.0') return [run.dialect.string(item)];
  return atomizeAll(item).map((value) => {
    const type = typeOf(value);
    const isText = type === 'untypedAtomic' || type === 'anyURI' || derivesFrom(type, 'string');
    return isText ? value.toString() : fail('XPTY0004', `document() needs a URI, not an xs:${type}`);
  });
}

function retrieve(reference: string, run: Run, site: StaticSite): XNode | undefined {
  const hash = reference.indexOf('#');
  const uri = hash < 0 ? reference : reference.slice(0, hash);
  const documents = run.state(Documents);
  const found = run.dialect.rules === '3.0' ? documents.get(uri, site.package) : documents.find(uri, site.package);
  if (found instanceof XsltError) {
    const { place, message } = found;
    run.recover('FODC0002', place ? `${uri} is left out: ${message} (line ${place.line})` : message);
    return undefined;
  }
  return hash < 0 ? found : fragmentOf(found, reference.slice(hash + 1), run);
}

/** A shorthand pointer, or the same as `xpointer(id('name'))` or `element(name)`. */
function fragmentOf(root: XNode, fragment: string, run: Run): XNode | undefined {
  const pointer = /^xpointer\(id\((['"])(.*)\1\)\)$|^element\((.*)\)$/.exec(fragment);
  const id = pointer?.[2] ?? pointer?.[3] ?? fragment;
  if (isNCName(id)) return run.state(Identifiers).elements([id], root)[0];
  run.recover('XTDE1160', `the fragment identifier "${fragment}" is not the ID of an element`);
  return undefined;
}
