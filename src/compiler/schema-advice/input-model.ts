import { ANY_TYPE } from '../../schema/components/built-in-types.ts';
import type { ElementDeclaration } from '../../schema/components/declarations.ts';
import { type ExpandedName, type SchemaName, XSI_NAMESPACE } from '../../schema/components/names.ts';
import type { Schema } from '../../schema/components/schema.ts';
import { ancestry, type SchemaType, type SimpleType, simpleContentOf } from '../../schema/components/types.ts';
import type { Wildcard } from '../../schema/components/wildcard.ts';
import { Kind } from '../../tree/kind.ts';

/** The children that one content model declares, or that one wildcard allows, and the nodes that can have them. */
export interface Content {
  readonly members: NodeClass[];
  readonly holders: NodeClass[];
}

/** Nodes of a valid input that the schema does not tell apart, such as all the elements of one declaration. */
export class NodeClass {
  readonly contents: Content[] = [];
  /** The contents that it is a member of. */
  readonly containers: Content[] = [];
  readonly attributes: NodeClass[] = [];
  /** The nodes' name. Undefined for those that the schema does not declare, such as what a wildcard allows. */
  name: SchemaName | undefined = undefined;
  /** For a class with no `name`, whether its nodes can have a name that a test asks for. */
  admits: (test: Partial<ExpandedName>) => boolean = () => false;
  /** For an attribute, its element. */
  owner: NodeClass | undefined = undefined;
  /** The types that an element can have, by its declaration, an alternative or `xsi:type`. */
  types: readonly SchemaType[] = [];
  /** Its text is valid against one of these. Empty if it can be any text. */
  valueTypes: readonly SimpleType[] = [];
  /** Whether an element can be empty whatever its type, because it can be nil or has a default. */
  mayBeEmpty = false;

  /** `Kind.Text` also stands for comments and processing instructions. */
  constructor(readonly kind: Kind) {}
}

export type Classes = ReadonlySet<NodeClass>;

function kept<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

function contentOf(members: NodeClass[]): Content {
  const content = { members, holders: [] };
  for (const member of members) member.containers.push(content);
  return content;
}

function hold(holder: NodeClass, contents: Iterable<Content>): void {
  for (const content of new Set(contents)) {
    holder.contents.push(content);
    content.holders.push(holder);
  }
}

/** Where each class of node can stand in a valid input. It may allow too much, but never too little. */
export class InputModel {
  readonly all = new Set<NodeClass>();
  /** A set with one member, the class of the document node. */
  readonly roots: Classes;
  readonly #elements = new Map<ElementDeclaration, NodeClass>();
  readonly #contents = new Map<SchemaType | Wildcard | 'skip' | 'lax', Content>();
  /** The named complex types that are derived from each type, and so can be chosen with `xsi:type`. */
  readonly #subtypes = new Map<SchemaType, SchemaType[]>();

  constructor(private readonly schema: Schema) {
    for (const type of schema.namedTypes.values()) {
      if (type.kind === 'simple') continue;
      for (const base of ancestry(type).slice(1)) kept(this.#subtypes, base, () => []).push(type);
    }
    const document = this.#add(Kind.Document);
    this.roots = new Set([document]);
    hold(document, [contentOf(this.#classesOf(schema.globalElements())), this.#leaves()]);
    // Describing one element comes upon others, which this loop then reaches too.
    for (const [declaration, element] of this.#elements) this.#describe(element, declaration);
  }

  #add(kind: Kind, parts: Partial<NodeClass> = {}): NodeClass {
    const added = Object.assign(new NodeClass(kind), parts);
    this.all.add(added);
    return added;
  }

  #leaves(): Content {
    return contentOf([this.#add(Kind.Text)]);
  }

  #classesOf(declarations: readonly ElementDeclaration[]): NodeClass[] {
    return declarations
      .filter(({ isAbstract }) => !isAbstract)
      .map((each) => kept(this.#elements, each, () => this.#add(Kind.Element, { name: each.name })));
  }

  #typesFor(declared: SchemaType): SchemaType[] {
    // What xs:anyType allows includes what all the other types do.
    if (declared === ANY_TYPE) return [declared];
    const members = declared.kind === 'simple' ? declared.members.flatMap((each) => this.#typesFor(each).slice(1)) : [];
    return [declared, ...(this.#subtypes.get(declared) ?? []), ...members];
  }

  #describe(element: NodeClass, { type, alternatives, isNillable, constraint }: ElementDeclaration): void {
    const declared = [type, ...alternatives.map((each) => each.type)];
    const types = [...new Set(declared.flatMap((each) => this.#typesFor(each)))].filter(
      (each) => each.kind === 'simple' || !each.isAbstract,
    );
    const valueTypes = types.map(simpleContentOf);
    element.types = types;
    element.mayBeEmpty = isNillable || constraint !== undefined;
    if (valueTypes.every((each) => each !== undefined)) element.valueTypes = [...new Set(valueTypes)];
    hold(element, [...types.flatMap((each) => this.#contentsOf(each)), this.#leaves()]);
    this.#addAttributes(element);
  }

  #contentsOf(type: SchemaType): Content[] {
    if (type === ANY_TYPE) return [this.#anyContent('lax')];
    const model = this.schema.contentModel(type);
    if (!model) return [];
    return [
      kept(this.#contents, type, () => contentOf(this.#classesOf([...model.declarations.values()]))),
      ...model.wildcards.map((wildcard) => kept(this.#contents, wildcard, () => this.#allowedBy(wildcard))),
    ];
  }

  /** Even a strict wildcard allows an element that has no declaration, if it has an `xsi:type`. */
  #allowedBy(wildcard: Wildcard): Content {
    const skips = wildcard.process === 'skip';
    const declared = skips ? [] : this.schema.globalElements().filter(({ name }) => wildcard.allowsNamespace(name.uri));
    const other = this.#undeclared(skips, (uri) => wildcard.allowsNamespace(uri));
    hold(other, [this.#anyContent(skips ? 'skip' : 'lax')]);
    return contentOf([...this.#classesOf(declared), other]);
  }

  /** The children of an element that has no declaration. Its `xsi:type` can bring in any local one. */
  #anyContent(process: 'skip' | 'lax'): Content {
    return kept(this.#contents, process, () => {
      const other = this.#undeclared(process === 'skip', () => true);
      const content = contentOf([...this.#classesOf(process === 'skip' ? [] : this.schema.elements), other]);
      hold(other, [content]);
      return content;
    });
  }

  #undeclared(isSkipped: boolean, allowsNamespace: (uri: string) => boolean): NodeClass {
    const element = this.#add(Kind.Element, {
      admits: ({ uri, local }) =>
        uri === undefined ||
        (allowsNamespace(uri) && (isSkipped || local === undefined || !this.schema.globalElement({ uri, local }))),
    });
    element.attributes.push(this.#add(Kind.Attribute, { owner: element, admits: () => true }));
    hold(element, [this.#leaves()]);
    return element;
  }

  #addAttributes(owner: NodeClass): void {
    const complex = owner.types.filter((type) => type.kind === 'complex');
    const declared = new Map<SchemaName, Set<SimpleType>>();
    for (const { attributeUses } of complex) {
      for (const [name, { type }] of attributeUses) kept(declared, name, () => new Set()).add(type);
    }
    const admits: NodeClass['admits'] = ({ uri = XSI_NAMESPACE, local = '' }) =>
      uri === XSI_NAMESPACE ||
      complex.some(
        ({ attributeWildcard, attributeUses }) =>
          attributeWildcard?.allowsNamespace(uri) && !attributeUses.has(this.schema.names.find({ uri, local })),
      );
    for (const [name, types] of declared) {
      owner.attributes.push(this.#add(Kind.Attribute, { owner, name, valueTypes: [...types] }));
    }
    owner.attributes.push(this.#add(Kind.Attribute, { owner, admits }));
  }
}
