import { fail } from '../diagnostics/error.ts';
import type { Place } from '../diagnostics/span.ts';
import { isBlank } from '../xml/characters.ts';
import { ResourceCode } from '../xml/codes.ts';
import type { NameTable } from '../xml/names.ts';
import { NamespaceScope, XML_NAMESPACE } from '../xml/namespaces.ts';
import type { StartEvent, XmlEvent } from '../xml/replay.ts';
import { relativeUri, resolveUri } from '../xml/uri.ts';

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

/** The scope in the result of an element whose own is `own`, and whose copied parent had `inherited`. */
export function scopeInResult(
  outer: NamespaceScope,
  own: NamespaceScope,
  inherited: NamespaceScope | undefined,
): NamespaceScope {
  if (own === inherited) return outer;
  let scope = outer;
  for (const [prefix, uri] of own.since(inherited ?? NamespaceScope.INITIAL)) scope = scope.ensure(prefix, uri);
  return scope.ensure('', own.defaultUri);
}

/** What replaces an `xi:include` that is the document element must be one element (4.5). Whitespace around it is dropped. */
export function* asDocumentElement(events: Iterable<XmlEvent>, place: () => Place): Generator<XmlEvent> {
  const refuse = (what: string): never =>
    fail(ResourceCode.BadInclusion, `an xi:include at the top must give one element, but this gives ${what}`, place());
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
