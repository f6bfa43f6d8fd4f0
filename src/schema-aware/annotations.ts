import { fail } from '../diagnostics/error.ts';
import { ANY_TYPE } from '../schema/components/built-in-types.ts';
import { type SchemaType, type SimpleType, simpleContentOf } from '../schema/components/types.ts';
import type { Annotation, AnnotationColumn } from '../tree/annotation.ts';
import { Kind, NONE } from '../tree/kind.ts';
import type { XNode } from '../tree/node.ts';
import type { Tree } from '../tree/tree.ts';
import { type Atomic, Boxed, Untyped } from '../xdm/atomic.ts';
import { type Sequence, toArray } from '../xdm/sequence.ts';
import { AttributeType } from '../xml/events.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { atomicTypesOf, isNamespaceSensitive, lineageOf } from './type-keys.ts';
import { valueOfValid } from './typed-values.ts';

/** A type as the annotation of nodes. */
export class TypeAnnotation implements Annotation {
  readonly content: Annotation['content'];
  readonly isNamespaceSensitive: boolean;
  /** Whether a value can be an ID or refer to one. */
  readonly mayIdentify: boolean;
  readonly #text: SimpleType | undefined;

  constructor(
    type: SchemaType,
    readonly isNilled = false,
    readonly lineage: readonly string[] = lineageOf(type),
  ) {
    const text = isNilled ? undefined : simpleContentOf(type);

    this.#text = text;
    this.content = type.kind === 'complex' ? type.content.variety : 'simple';
    this.isNamespaceSensitive = text !== undefined && isNamespaceSensitive(text);
    this.mayIdentify = text !== undefined && atomicTypesOf(text).some(({ builtIn }) => /^ID(REF)?$/.test(builtIn));
  }

  typedValue(node: XNode): Sequence {
    if (this.isNilled || this.content === 'empty') return null;
    if (this.content === 'element-only')
      fail('FOTY0012', `<${node.name.lexical}> holds only elements, so it has no typed value`);
    const { tree, index } = node;
    const element = node.kind === Kind.Element ? index : tree.parent[index];
    return this.valueOf(node.stringValue, element === NONE ? NamespaceScope.INITIAL : tree.scope(element));
  }

  valueOf(text: string, namespaces: NamespaceScope): Sequence {
    return this.#text ? valueOfValid(this.#text, text, namespaces) : new Untyped(text);
  }

  /** Whether a node with this text is an ID, or refers to IDs (XDM 3.1, 6.2.4). */
  identifierType(text: string, namespaces: NamespaceScope): AttributeType {
    const values = this.mayIdentify ? (toArray(this.valueOf(text, namespaces)) as Atomic[]) : [];
    const types = values.map((value) => value instanceof Boxed && value.type);
    if (types.length === 1 && types[0] === 'ID') return AttributeType.Id;
    return types.includes('IDREF') ? AttributeType.IdRefs : AttributeType.Other;
  }
}

const ANNOTATIONS = new WeakMap<SchemaType, readonly [plain: TypeAnnotation, nilled: TypeAnnotation]>();

export function annotationOf(type: SchemaType, isNilled = false): TypeAnnotation {
  let pair = ANNOTATIONS.get(type);
  if (!pair) {
    pair = [new TypeAnnotation(type), new TypeAnnotation(type, true)];
    ANNOTATIONS.set(type, pair);
  }
  return pair[isNilled ? 1 : 0];
}

/** The annotation of an element that has not been validated, but whose content may have been. */
export const ANY_ANNOTATION = annotationOf(ANY_TYPE);

/** A number for each node, which stands for one of the few annotations that a tree has. 0 is for none. */
class Column implements AnnotationColumn {
  #numbers = new Uint32Array(0);
  readonly #annotations: (TypeAnnotation | undefined)[] = [undefined];
  readonly #numberOf = new Map<TypeAnnotation | undefined, number>([[undefined, 0]]);

  at(node: number): TypeAnnotation | undefined {
    return node < this.#numbers.length ? this.#annotations[this.#numbers[node]] : undefined;
  }

  set(node: number, annotation: TypeAnnotation | undefined, capacity: number): void {
    if (node >= this.#numbers.length) {
      const numbers = new Uint32Array(Math.max(capacity, node * 2 + 16));
      numbers.set(this.#numbers);
      this.#numbers = numbers;
    }
    let number = this.#numberOf.get(annotation);
    if (number === undefined) {
      number = this.#annotations.push(annotation) - 1;
      this.#numberOf.set(annotation, number);
    }
    this.#numbers[node] = number;
  }

  copy(node: number, tree: Tree, copy: number): void {
    annotate(tree, copy, this.at(node));
  }
}

/** Sets a node's annotation, even before the node is added. A tree gets its column with its first annotation. */
export function annotate(tree: Tree, node: number, annotation: TypeAnnotation | undefined): void {
  if (annotation) tree.annotations ??= new Column();
  (tree.annotations as Column | undefined)?.set(node, annotation, tree.tag.length);
}

/**
 * Undefined for a node that is neither an element nor an attribute. In a streamed tree, its index may still have the
 * annotation of an earlier node.
 */
export function annotationAt(tree: Tree, node: number): TypeAnnotation | undefined {
  const kind = tree.kind(node);
  if (kind !== Kind.Element && kind !== Kind.Attribute) return undefined;
  return (tree.annotations as Column | undefined)?.at(node);
}

/**
 * Notes that an element or attribute is an ID, or refers to IDs. This stays when annotations are stripped (XSLT 3.0,
 * 4.4.1).
 */
export function noteIdentifier(tree: Tree, node: number, type: AttributeType): void {
  if (type !== AttributeType.Other) tree.setAttributeType(node, type);
}
