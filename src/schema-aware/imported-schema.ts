import type { AnnotationTest, DefinedTarget, SchemaTypes } from '../compiler/xpath/schema-context.ts';
import type { LinkedSchema } from '../runtime/linked-schema.ts';
import type { Schema } from '../schema/components/schema.ts';
import { Kind } from '../tree/kind.ts';
import { XS_NAMESPACE } from '../xdm/atomic-type.ts';
import type { AtomicItemType, NodeType, SequenceType } from '../xdm/sequence-type.ts';
import { expanded, lexical, type QualifiedName } from '../xml/names.ts';
import { Inference } from './inference.ts';
import { SchemaRuntime } from './schema-runtime.ts';
import { atomicItemType, nodeTest, testOfType, valuesOf } from './sequence-types.ts';
import { type SchemaDocuments, storeSchema } from './stored-schema.ts';

/** The types that XPath has and XML Schema lacks. */
const OF_XPATH: Readonly<Record<string, AnnotationTest>> = {
  untyped: { annotation: 'untyped', lineage: ['untyped', 'anyType'] },
  untypedAtomic: {
    annotation: 'untypedAtomic',
    lineage: ['untypedAtomic', 'anyAtomicType', 'anySimpleType', 'anyType'],
  },
  numeric: {
    annotation: 'numeric',
    lineage: ['numeric', 'anySimpleType', 'anyType'],
    members: ['double', 'float', 'decimal'],
  },
};

/** A stylesheet's schema, as the compiler has it. */
export class ImportedSchema implements SchemaTypes {
  readonly #inference: Inference;

  constructor(
    readonly components: Schema,
    private readonly documents: SchemaDocuments,
    /** The target namespaces of the documents that the user has given, as opposed to those that the stylesheet imports. */
    readonly givenNamespaces: ReadonlySet<string>,
    /** False under XSLT 1.0, where nothing has a type. */
    readonly isAware: boolean,
  ) {
    this.#inference = new Inference(components);
  }

  /** The schema as JSON, for the program's manifest. */
  stored(): string | undefined {
    return this.isAware ? storeSchema(this.documents) : undefined;
  }

  linked(): LinkedSchema | undefined {
    return this.isAware ? new SchemaRuntime(this.components, this.components.xpath) : undefined;
  }

  atomicType(name: QualifiedName): AtomicItemType | undefined {
    const type = this.components.type(name);
    return type?.kind === 'simple' && type.span ? atomicItemType(type) : undefined;
  }

  castTarget(name: QualifiedName): DefinedTarget | undefined {
    const type = this.components.type(name);
    return type?.kind === 'simple' && type.span
      ? { key: expanded(name), name: lexical(name), result: valuesOf(type) }
      : undefined;
  }

  annotationTest(name: QualifiedName): AnnotationTest | undefined {
    if (name.uri === XS_NAMESPACE && Object.hasOwn(OF_XPATH, name.local)) return OF_XPATH[name.local];
    const type = this.components.type(name);
    return type && testOfType(type);
  }

  isComplexType(name: QualifiedName): boolean {
    return this.components.type(name)?.kind === 'complex' || (name.uri === XS_NAMESPACE && name.local === 'untyped');
  }

  declarationTest(kind: Kind, name: Omit<QualifiedName, 'prefix'>): NodeType | undefined {
    const { uri, local } = name;
    if (kind === Kind.Attribute) {
      const attribute = this.components.globalAttribute(name);
      return attribute && { is: 'node', kind, uri, local, declarations: [nodeTest(kind, name, attribute.type)] };
    }
    const head = this.components.globalElement(name);
    if (!head) return undefined;
    const group = [head, ...[...head.substitutes.values()].filter((each) => each !== head && !each.isAbstract)];
    const declarations = group.map((each) => nodeTest(kind, each.name, each.type, each.isNillable));
    return { is: 'node', kind, ...(group.length === 1 && { uri, local }), declarations };
  }

  valueType(nodes: NodeType): SequenceType | undefined {
    return this.#inference.valueType(nodes);
  }

  stepType(origin: NodeType, axis: string, test: NodeType): SequenceType | undefined {
    return this.#inference.stepType(origin, axis, test);
  }
}
