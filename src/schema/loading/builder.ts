import { XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import { BUILT_IN_TYPES } from '../components/built-in-types.ts';
import type { ExpandedName, SchemaName } from '../components/names.ts';
import type { Schema } from '../components/schema.ts';
import { ancestry, Derivation, describeType, type SchemaType, type SimpleType } from '../components/types.ts';
import { Limit, limitExceeded } from '../limits.ts';
import { buildComplexType } from './complex-type.ts';
import type { Definitions } from './definitions.ts';
import type { SchemaElement } from './schema-element.ts';
import { buildSimpleType } from './simple-type.ts';

const DERIVATIONS: Readonly<Record<string, Derivation>> = {
  extension: Derivation.Extension,
  restriction: Derivation.Restriction,
  list: Derivation.List,
  union: Derivation.Union,
  substitution: Derivation.Substitution,
};

const CIRCULARITY_CODES: Readonly<Record<string, string>> = {
  simpleType: 'st-props-correct.2',
  complexType: 'ct-props-correct.3',
  group: 'mg-props-correct.2',
  element: 'e-props-correct.5',
};

/** A type before it has its id. */
export type Draft<T extends SchemaType> = Omit<T, 'id'>;

/** Turns definitions into components, each once and when it is first needed. */
export class Builder {
  /** Steps that must wait until the component being built exists, because they may refer back to it. */
  readonly later: (() => void)[] = [];
  /** The constraints that need every component to be complete. */
  readonly checks: (() => void)[] = [];
  readonly #components = new Map<SchemaElement, object>();
  readonly #unfinished = new Set<SchemaElement>();
  #entries = 0;

  constructor(
    readonly schema: Schema,
    readonly definitions: Definitions,
  ) {}

  once<T extends object>(element: SchemaElement, build: () => T): T {
    const known = this.#components.get(element);
    if (known) return known as T;
    if (this.#unfinished.has(element)) {
      const code = CIRCULARITY_CODES[element.kind] ?? 'sch-props-correct.1';
      throw element.error(code, `${element.name.local} is defined in terms of itself`, 'name');
    }
    if (this.#unfinished.add(element).size > Limit.Nesting) {
      throw limitExceeded(`definitions depend on each other more than ${Limit.Nesting} deep`, element.span());
    }
    const component = build();
    this.#unfinished.delete(element);
    this.#components.set(element, component);
    return component;
  }

  /** Counts what is copied from one component into others, which can grow with the square of a schema's size. */
  spend(entries: number, element: SchemaElement): void {
    this.#entries += entries;
    if (this.#entries <= Limit.Entries) return;
    throw limitExceeded(
      `attribute lists and substitution groups have more than ${Limit.Entries} entries`,
      element.span(),
    );
  }

  intern({ uri, local }: ExpandedName): SchemaName {
    return this.schema.names.intern(uri, local);
  }

  register<T extends SchemaType>(draft: Draft<T>): T {
    const type = { ...draft, id: this.schema.types.length } as T;
    if (ancestry(type).length > Limit.Nesting)
      throw limitExceeded(`a type has more than ${Limit.Nesting} bases`, type.span);
    this.schema.types.push(type);
    return type;
  }

  /** The type that an `xs:simpleType` or `xs:complexType` defines. */
  type(element: SchemaElement): SchemaType {
    return this.once(element, () =>
      (element.kind === 'simpleType' ? buildSimpleType : buildComplexType)(element, this),
    );
  }

  namedType(from: SchemaElement, attribute: string, qname = from.token(attribute) as string): SchemaType {
    const { uri, local } = from.resolve(qname);
    const builtIn = uri === XS_NAMESPACE ? BUILT_IN_TYPES.get(local) : undefined;
    return builtIn ?? this.type(this.definitions.find('type', from, attribute, qname));
  }

  /** The type that an element names in an attribute or defines in a child. `code` is the error for having both. */
  typeOf(element: SchemaElement, attribute: string, code: string): SchemaType | undefined {
    const inline = element.child('simpleType', 'complexType');
    if (!element.has(attribute)) return inline && this.type(inline);
    if (inline)
      throw inline.error(code, `xs:${element.kind} cannot have both a ${attribute} attribute and a type inside it`);
    return this.namedType(element, attribute);
  }
}

export function requireSimple(type: SchemaType, element: SchemaElement, attribute: string): SimpleType {
  if (type.kind === 'simple') return type;
  throw element.error('src-resolve', `${describeType(type)} is a complex type: expected a simple one`, attribute);
}

/** What `block` or `final` says, or else the document's default for it. */
export function derivationsOf(element: SchemaElement, attribute: 'block' | 'final'): Derivation {
  const words = element.has(attribute)
    ? element.tokens(attribute)
    : element.document.root.tokens(`${attribute}Default`);
  const named = words[0] === '#all' ? Object.keys(DERIVATIONS) : words;
  const all = named.reduce((set, word) => set | DERIVATIONS[word], Derivation.None);
  if (element.kind === 'simpleType') return all & ~Derivation.Substitution;
  return (
    all & (Derivation.Extension | Derivation.Restriction | (element.kind === 'element' ? Derivation.Substitution : 0))
  );
}

/** The name of a top-level type. A type that has been redefined has none, since its redefinition takes the name. */
export function typeName(element: SchemaElement, { definitions }: Builder): ExpandedName | undefined {
  return element.isTopLevel && definitions.isCurrent(element) ? element.name : undefined;
}

/** The name of a local element or attribute declaration (3.2.2.2 and 3.3.2.3). */
export function localName(element: SchemaElement): ExpandedName {
  const { kind, document, name } = element;
  const code = kind === 'element' ? 'src-element.4' : 'src-attribute.6';
  const uri = element.token('targetNamespace');
  if (uri === undefined) {
    const form = element.token('form') ?? document.root.token(`${kind}FormDefault`);
    return form === 'qualified' ? name : { uri: '', local: name.local };
  }
  element.forbidBoth(code, 'targetNamespace', 'form');
  const derivation = element.ancestor((each) => each.kind === 'restriction' || each.kind === 'complexType');
  const base = derivation?.kind === 'restriction' ? derivation.resolve(derivation.token('base') as string) : undefined;
  if (uri !== name.uri && (!base || (base.uri === XS_NAMESPACE && base.local === 'anyType'))) {
    throw element.error(
      code,
      'only a restriction of a complex type can declare a name of another namespace',
      'targetNamespace',
    );
  }
  return { uri, local: name.local };
}
