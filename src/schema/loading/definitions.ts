import { placeOf } from '../../diagnostics/span.ts';
import { didYouMean } from '../../diagnostics/suggest.ts';
import { XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import { expanded } from '../../xml/names.ts';
import { BUILT_IN_TYPES } from '../components/built-in-types.ts';
import { describeNamespace, type ExpandedName } from '../components/names.ts';
import type { SchemaDocument, SchemaElement } from './schema-element.ts';

export const IDENTITY_KINDS = ['unique', 'key', 'keyref'];

/** Simple and complex types share their names, and so do the three kinds of identity constraint. */
function symbolSpace(kind: string): string {
  return kind.endsWith('Type') ? 'type' : IDENTITY_KINDS.includes(kind) ? 'identity constraint' : kind;
}

export function definitionKey(kind: string, name: ExpandedName): string {
  return `${kind} ${expanded(name)}`;
}

function whereIs(definition: SchemaElement): string {
  const { uri, line } = placeOf(definition.span());
  return `the other is on line ${line} of ${uri.slice(uri.lastIndexOf('/') + 1)}`;
}

/** The named definitions of all the documents, before they become components. */
export class Definitions {
  readonly #byKey = new Map<string, SchemaElement>();

  all(): SchemaElement[] {
    return [...this.#byKey.values()];
  }

  /** False for a definition that has been redefined. */
  isCurrent(definition: SchemaElement): boolean {
    return this.#byKey.get(definitionKey(symbolSpace(definition.kind), definition.name)) === definition;
  }

  has(space: string, name: ExpandedName): boolean {
    return this.#byKey.has(definitionKey(space, name));
  }

  add(definition: SchemaElement): void {
    const { kind, name, written } = definition;
    // The schema for schemas describes the built-in types, which are there already.
    if (name.uri === XS_NAMESPACE && symbolSpace(kind) === 'type' && BUILT_IN_TYPES.has(name.local)) return;
    const key = definitionKey(symbolSpace(kind), name);
    const other = this.#byKey.get(key);
    if (!other) this.#byKey.set(key, definition);
    else if (other.written !== written) {
      const message = `the ${symbolSpace(kind)} ${name.local} is defined twice`;
      throw definition.error('sch-props-correct.2', message, 'name').note(whereIs(other));
    }
  }

  /** Adds the identity constraints at any depth inside a definition. */
  addIdentityConstraints(element: SchemaElement): void {
    if (IDENTITY_KINDS.includes(element.kind) && element.has('name')) this.add(element);
    for (const child of element.children) this.addIdentityConstraints(child);
  }

  redefine(definition: SchemaElement, document: SchemaDocument): void {
    const { kind, name, written } = definition;
    const key = definitionKey(symbolSpace(kind), name);
    const original = this.#byKey.get(key);
    for (let earlier = original; earlier; earlier = earlier.redefined) if (earlier.written === written) return;
    const reached = new Set([document]);
    for (const { parts } of reached) for (const part of parts) reached.add(part);
    if (reached.has(definition.document) && original?.redefined) {
      throw definition.error(
        'src-redefine.4',
        `${name.local} is redefined by documents that redefine each other`,
        'name',
      );
    }
    if (original?.kind !== kind || !reached.has(original.document)) {
      const message = original?.redefined
        ? `${name.local} is redefined twice`
        : `the redefined document has no ${kind} named ${name.local}`;
      throw definition.error('src-expredef', message, 'name');
    }
    definition.redefined = original;
    this.#byKey.set(key, definition);
  }

  /** The definition that a QName in an attribute of `from` refers to (3.17.6.2). */
  find(space: string, from: SchemaElement, attribute: string, qname = from.token(attribute) as string): SchemaElement {
    const name = from.resolve(qname);
    const { targetNamespace, importedNamespaces } = from.document;
    const found = this.#byKey.get(definitionKey(space, name));
    const isImported = name.uri === targetNamespace || name.uri === XS_NAMESPACE || importedNamespaces.has(name.uri);
    if (found && isImported) return replacedBySelf(from, found) ?? found;
    if (found) {
      const message = `${qname} is in ${describeNamespace(name.uri)}, which this document does not import`;
      throw from.error('src-resolve.4', message, attribute);
    }
    throw from.error('src-resolve', `there is no ${space} named ${qname}`, attribute).note(this.#hint(space, name));
  }

  #hint(space: string, { uri, local }: ExpandedName): string | undefined {
    const names = this.all().flatMap(({ kind, name }) => (symbolSpace(kind) === space ? name : []));
    if (space === 'type')
      for (const builtIn of BUILT_IN_TYPES.keys()) names.push({ uri: XS_NAMESPACE, local: builtIn });
    const namesake = names.find((name) => name.local === local);
    if (namesake)
      return `it was looked for in ${describeNamespace(uri)}; there is one in ${describeNamespace(namesake.uri)}`;
    const neighbours = names.filter((name) => name.uri === uri).map((name) => name.local);
    return neighbours.length > 0
      ? didYouMean(local, neighbours)
      : `no document that was read defines any in ${describeNamespace(uri)}`;
  }
}

/** In a redefinition, its own name means the definition that it replaces, which this gives (4.2.4). */
function replacedBySelf(from: SchemaElement, { kind, name }: SchemaElement): SchemaElement | undefined {
  const outer = from.ancestor((each) => each.isTopLevel || each.kind === 'element' || each.kind === 'attribute');
  const isOwnName = outer?.redefined?.kind === kind && expanded(outer.name) === expanded(name);
  return isOwnName ? outer.redefined : undefined;
}
