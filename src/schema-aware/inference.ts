import { ElementDeclaration } from '../schema/components/declarations.ts';
import { isDerived } from '../schema/components/derivation.ts';
import type { SchemaName } from '../schema/components/names.ts';
import { leavesOf, ModelGroup, type Particle } from '../schema/components/particles.ts';
import type { Schema } from '../schema/components/schema.ts';
import { elementContentOf, type SchemaType, simpleContentOf } from '../schema/components/types.ts';
import { Kind } from '../tree/kind.ts';
import type { NodeType, SequenceType } from '../xdm/sequence-type.ts';
import { nodeTest, valuesOf } from './sequence-types.ts';
import { keyOf } from './type-keys.ts';

/** What a type says of its children or attributes of one name. */
interface Part {
  readonly types: readonly SchemaType[];
  readonly isNillable: boolean;
  readonly min: number;
  readonly max: number;
}

const ABSENT: Part = { types: [], isNillable: false, min: 0, max: 0 };

/** How often a name can occur where a particle matches. */
function occurrences({ min, max, term }: Particle, name: SchemaName): [min: number, max: number] {
  let [least, most] = [0, 0];
  if (term instanceof ModelGroup) {
    const counts = term.particles.map((each) => occurrences(each, name));
    const isChoice = term.compositor === 'choice';
    if (counts.length > 0) {
      [least, most] = counts.reduce(([a, b], [c, d]) => (isChoice ? [Math.min(a, c), Math.max(b, d)] : [a + c, b + d]));
    }
  } else if (term instanceof ElementDeclaration && term.substitutes.has(name)) {
    [least, most] = [term.substitutes.size === 1 ? 1 : 0, 1];
  }
  return [least * min, most && max && most * max];
}

/** Undefined if a wildcard may match the name. */
function childOf(type: SchemaType, name: SchemaName): Part | undefined {
  const content = elementContentOf(type);
  if (!content) return ABSENT;
  const terms = [
    ...leavesOf(content.particle).map(({ term }) => term),
    ...(content.open ? [content.open.wildcard] : []),
  ];
  if (terms.some((term) => !(term instanceof ElementDeclaration) && term.allowsNamespace(name.uri))) return undefined;
  const declarations = terms.flatMap(
    (term) => (term instanceof ElementDeclaration && term.substitutes.get(name)) || [],
  );
  const [min, max] = occurrences(content.particle, name);
  return {
    types: declarations.map((each) => each.type),
    isNillable: declarations.some((each) => each.isNillable),
    min,
    max,
  };
}

function attributeOf(type: SchemaType, name: SchemaName): Part | undefined {
  const use = type.kind === 'complex' ? type.attributeUses.get(name) : undefined;
  if (use) return { types: [use.type], isNillable: false, min: use.isRequired || use.constraint ? 1 : 0, max: 1 };
  return type.kind === 'complex' && type.attributeWildcard?.allowsAttribute(name) ? undefined : ABSENT;
}

/** The one among some types from which all the others are derived, if there is one. */
function widest<Type extends SchemaType>(types: readonly Type[]): Type | undefined {
  const distinct = [...new Set(types)];
  return distinct.find((type) => distinct.every((each) => isDerived(each, type)));
}

/** Works out static types from a schema. It answers only what holds for every type that a node can have. */
export class Inference {
  readonly #byKey: Map<string, SchemaType>;
  readonly #families = new Map<SchemaType, SchemaType[]>();

  constructor(private readonly schema: Schema) {
    this.#byKey = new Map();
    for (const type of schema.types) {
      // A key can stand for several types, as in a document that is included in two namespaces. Those stay unknown.
      this.#byKey.set(keyOf(type), this.#byKey.has(keyOf(type)) ? schema.types[0] : type);
    }
  }

  valueType(nodes: NodeType): SequenceType | undefined {
    const contents = this.#typesOf(nodes)?.map(simpleContentOf);
    const type = contents?.every((each) => each !== undefined) ? widest(contents) : undefined;
    const values = type && valuesOf(type);
    return values && mayBeNilled(nodes) ? { ...values, occurrence: values.occurrence || '?' } : values;
  }

  stepType(origin: NodeType, axis: string, { kind, uri, local }: NodeType): SequenceType | undefined {
    const partOf =
      axis === 'child' && kind === Kind.Element
        ? childOf
        : axis === 'attribute' && kind === Kind.Attribute && attributeOf;
    if (!partOf || kind === undefined || origin.kind !== Kind.Element || uri === undefined || local === undefined)
      return undefined;
    const name = this.schema.names.find({ uri, local });
    const parts = this.#typesOf(origin)?.flatMap((type) => this.#familyOf(type).map((each) => partOf(each, name)));
    if (!parts?.every((part) => part !== undefined)) return undefined;
    const type = widest(parts.flatMap(({ types }) => types));
    if (!type) return undefined;
    const isPresent = parts.every(({ min }) => min > 0) && (kind === Kind.Attribute || !mayBeNilled(origin));
    const isSingle = parts.every(({ max }) => max <= 1);
    const item = nodeTest(
      kind,
      name,
      type,
      parts.some(({ isNillable }) => isNillable),
    );
    return { item, occurrence: isSingle ? (isPresent ? '' : '?') : isPresent ? '+' : '*' };
  }

  /** The types from one of which a node's type must be derived. Undefined if the node may have any type, or none. */
  #typesOf(nodes: NodeType): SchemaType[] | undefined {
    const types = (nodes.declarations ?? [nodes]).map(({ annotation = '' }) => this.#byKey.get(annotation));
    const isKnown = (type: SchemaType | undefined): type is SchemaType =>
      type !== undefined && !/^any(|Simple|Atomic)Type$/.test(keyOf(type));
    return types.every(isKnown) ? types : undefined;
  }

  /** A type, and all that `xsi:type` can put in its place. */
  #familyOf(type: SchemaType): SchemaType[] {
    const family = this.#families.get(type) ?? this.schema.types.filter((each) => isDerived(each, type));
    this.#families.set(type, family);
    return family;
  }
}

function mayBeNilled(nodes: NodeType): boolean {
  return (nodes.declarations ?? [nodes]).some(({ nillable }) => nillable);
}
