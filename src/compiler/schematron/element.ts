import { Fault } from '../../diagnostics/codes.ts';
import { XsltError } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';
import { didYouMean } from '../../diagnostics/suggest.ts';
import { trimSpace } from '../../xml/characters.ts';
import type { QualifiedName } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';

/** Text of a schema, with the place where it is written. */
export interface Written {
  readonly value: string;
  readonly span: Span;
}

export interface WrittenAttribute extends Written {
  readonly name: QualifiedName;
}

/** An element of a Schematron schema, or of the XSLT that is made from one. */
export interface Element {
  readonly name: QualifiedName;
  /** The local name if it is a Schematron element, `xsl` if it is an XSLT element, and otherwise `foreign`. */
  readonly kind: string;
  readonly attributes: readonly WrittenAttribute[];
  readonly children: readonly Content[];
  readonly namespaces: NamespaceScope;
  readonly baseUri: string;
  readonly span: Span;
}

export type Content = Element | Written;

export function isElement(content: Content): content is Element {
  return 'kind' in content;
}

export function attributeOf({ attributes }: Element, local: string): WrittenAttribute | undefined {
  return attributes.find(({ name }) => name.local === local && name.uri === '');
}

export function tokenOf(element: Element, local: string): string | undefined {
  const attribute = attributeOf(element, local);
  return attribute && trimSpace(attribute.value);
}

export function childrenOf({ children }: Element, ...kinds: string[]): Element[] {
  return children.filter((child): child is Element => isElement(child) && kinds.includes(child.kind));
}

export function isAbstract(element: Element): boolean {
  return tokenOf(element, 'abstract') === 'true';
}

/** Indexes elements by the value of an attribute. Those without it are skipped, and a repeated value is an error. */
export function indexBy(local: string, elements: readonly Element[]): Map<string, Element> {
  const index = new Map<string, Element>();
  for (const element of elements) {
    const name = tokenOf(element, local);
    if (name === undefined) continue;
    if ((index.get(name) ?? element) !== element) {
      const message = `there is already a ${element.kind} here whose ${local} is "${name}"`;
      throw new XsltError(Fault.Duplicate, message, attributeOf(element, local)?.span);
    }
    index.set(name, element);
  }
  return index;
}

/** What a reference names. `what` says what that should be, such as "abstract rule". */
export function referredTo({ value, span }: Written, index: ReadonlyMap<string, Element>, what: string): Element {
  const name = trimSpace(value);
  const found = index.get(name);
  if (found) return found;
  throw new XsltError(Fault.Reference, `there is no ${what} named "${name}"`, span).note(
    didYouMean(name, index.keys()),
  );
}
