// Adjusts included nodes to their new place: their base URIs and namespaces, and the rule of one document element.

import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import type { Place } from '../diagnostics/span.ts';
import type { Dialect } from '../dialect/dialect.ts';
import { isBlank } from '../xml/characters.ts';
import type { NameTable } from '../xml/names.ts';
import { NamespaceScope, XML_NAMESPACE } from '../xml/namespaces.ts';
import type { StartEvent, XmlEvent } from '../xml/replay.ts';
import { relativeUri, resolveUri } from '../xml/uri.ts';
import { Kind } from './kind.ts';
import type { XNode } from './node.ts';

/** Base URI fix-up (4.5.5). As in libxml2, an element from the same folder gets no `xml:base`. */
export function withBase(event: StartEvent, base: string, outerBase: string, names: NameTable): StartEvent {
  const name = names.intern('xml', XML_NAMESPACE, 'base');
  const own = event.attributes.find((attribute) => attribute.name === name);
  if (own ? resolveUri(own.value, outerBase) === base : base === outerBase) return { ...event, base: undefined };
  const value = relativeUri(base, outerBase);
  if (!own && !value.includes('/')) return { ...event, base };
  const attributes = own
    ? event.attributes.map((each) => (each === own ? { name, value } : each))
    : [...event.attributes, { name, value }];
  return { ...event, attributes, base: undefined };
}

type Binding = readonly [prefix: string, uri: string];

function declaredBy({ tree, index, parent }: XNode): Binding[] {
  return tree.scope(index).since(parent?.kind === Kind.Element ? tree.scope(parent.index) : NamespaceScope.INITIAL);
}

/** The namespaces from around an element that the names in it use, in the order of their first use. */
function usedIn({ tree, index }: XNode): Binding[] {
  const scope = tree.scope(index);
  const used = new Map<string, string>();
  for (let node = index; node < tree.after[index]; node++) {
    const { prefix, uri } = tree.name(node);
    if (uri === '' || prefix === 'xml' || used.has(prefix)) continue;
    const below = tree.scope(tree.kind(node) === Kind.Element ? node : tree.parent[node]).since(scope);
    if (!below.some(([declared]) => declared === prefix)) used.set(prefix, uri);
  }
  return [...used];
}

/** The scope in the result of an element whose parent is copied too. It keeps even the declarations that change nothing. */
export function scopeOfChild(element: XNode, outer: NamespaceScope): NamespaceScope {
  const { tree, index } = element;
  if (tree.scope(index) === tree.scope(tree.parent[index])) return outer;
  return declaredBy(element).reduce((scope, [prefix, uri]) => scope.bind(prefix, uri), outer);
}

/** Like `scopeOfChild`, for the outermost element of an inclusion, which also brings its inherited namespaces. */
export function scopeOfTop(element: XNode, outer: NamespaceScope, dialect: Dialect | undefined): NamespaceScope {
  const own = element.tree.scope(element.index);
  if (!dialect?.includesUsedNamespacesOnly) {
    return own
      .bindings()
      .reduce((scope, [prefix, uri]) => scope.ensure(prefix, uri), outer)
      .ensure('', own.defaultUri);
  }
  const declared = new Map([...declaredBy(element), ...(element.parent?.kind === Kind.Element ? usedIn(element) : [])]);
  const scope = [...declared].reduce((inner, [prefix, uri]) => inner.bind(prefix, uri), outer);
  return own.defaultUri === '' ? scope.ensure('', '') : scope;
}

/** What replaces an `xi:include` that is the document element must be one element (4.5). Whitespace around it is dropped. */
export function* asDocumentElement(events: Iterable<XmlEvent>, place: () => Place): Generator<XmlEvent> {
  const refuse = (what: string): never =>
    fail(Code.BadInclusion, `an xi:include at the top must give one element, but this gives ${what}`, place());
  let depth = 0;
  let roots = 0;
  for (const event of events) {
    if (typeof event !== 'string') {
      if (event.kind === 'start' && depth++ === 0 && ++roots > 1) refuse('several');
      if (event.kind === 'end') depth--;
      yield event;
    } else if (depth > 0) yield event;
    else if (!isBlank(event)) refuse('text');
  }
  if (roots === 0) refuse('none');
}
