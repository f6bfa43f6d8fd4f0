import { Captures, DocumentCapture, SequenceCapture } from '../runtime/captures.ts';
import type { OutputClass } from '../runtime/linked-schema.ts';
import type { Content, Receiver } from '../runtime/output.ts';
import type { Run } from '../runtime/run.ts';
import type { Typing } from '../tree/annotation.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import type { ResultBuilder } from '../tree/result-builder.ts';
import type { Tree } from '../tree/tree.ts';
import type { Item } from '../xdm/sequence.ts';
import { AttributeType } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { ANY_ANNOTATION, annotate, annotationAt, noteIdentifier, type TypeAnnotation } from './annotations.ts';

const isTypable = (tree: Tree, node: number): boolean =>
  tree.kind(node) === Kind.Element || tree.kind(node) === Kind.Attribute;

/** Copies types and ID marks from the original nodes to a deep copy of them, which must be at the end of `target`. */
function copyTypes(source: Tree, top: number, target: Tree, keepsAnnotations: boolean): void {
  // Text nodes may have merged, but elements and attributes pair up.
  for (let node = source.after[top] - 1, copy = target.size; node >= top; node--) {
    if (!isTypable(source, node)) continue;
    do copy--;
    while (!isTypable(target, copy));
    if (keepsAnnotations) annotate(target, copy, annotationAt(source, node));
    noteIdentifier(target, copy, source.attributeTypes?.get(node) ?? AttributeType.Other);
  }
}

interface TypedAttribute {
  readonly annotation: TypeAnnotation | undefined;
  readonly identifies: AttributeType;
}

/** The outputs that are to ignore annotations for now. */
const UNTYPED = new WeakSet<Receiver>();

/** Runs `content`, and leaves all that it writes untyped. */
export function untyped(out: Receiver, content: Content): void {
  UNTYPED.add(out);
  try {
    content(out);
  } finally {
    UNTYPED.delete(out);
  }
}

/** Makes an output that builds trees heed the annotations that it is given (XSLT 3.0, 25.4.1.1). */
export function annotating<Base extends OutputClass>(Capture: Base): Base {
  return class extends Capture {
    declare protected readonly sink: ResultBuilder;
    /** The depth of the outermost open node that makes its content untyped, if there is one. */
    #strippedAt: number | undefined;
    /** The open elements and their annotations, by depth. */
    readonly #elements: number[] = [];
    readonly #open: (TypeAnnotation | undefined)[] = [];
    /** The typed attributes of the open elements, by depth and then by the codes of their names. */
    readonly #attributes: (Map<number, TypedAttribute> | undefined)[] = [];
    /** The typing for the node that `startCopy` is copying. */
    #copyTyping: Typing | undefined;

    override startElement(name: Name, scope: NamespaceScope, inherit?: boolean, typing = this.#copyTyping): void {
      super.startElement(name, scope, inherit);
      // The element is not in the tree until its attributes are known, but it will be the next node to be added.
      this.#elements[this.depth] = this.sink.tree.size;
      this.#opened(typing);
    }

    override endElement(): void {
      const { depth } = this;
      const [annotation, attributes] = [this.#open[depth], this.#attributes[depth]];
      const isStripped = this.#strippedAt !== undefined;
      super.endElement();
      this.#closed(depth);
      if (annotation || attributes) this.#annotate(this.#elements[depth], annotation, attributes, isStripped);
    }

    override endDocument(): void {
      this.#closed(this.depth);
      super.endDocument();
    }

    override attribute(name: Name, value: string, annotation?: TypeAnnotation): void {
      super.attribute(name, value);
      const identifies = annotation?.isNamespaceSensitive
        ? undefined
        : annotation?.identifierType(value, NamespaceScope.INITIAL);
      this.#noteAttribute(name, annotation, identifies);
    }

    override item(item: Item): void {
      const isCopied = this.depth > 0 || !(this instanceof SequenceCapture);
      if (isCopied && item instanceof XNode) this.copyNode(item.tree, item.index, true, 'preserve');
      else super.item(item);
    }

    override startCopy(tree: Tree, node: number, namespaces: boolean, inherit: boolean, typing?: Typing): boolean {
      this.#copyTyping = typing;
      const isOpen = super.startCopy(tree, node, namespaces, inherit);
      this.#copyTyping = undefined;
      if (tree.kind(node) === Kind.Document) this.#opened(typing && 'preserve', true);
      else if (tree.kind(node) === Kind.Attribute) this.#copiedAttribute(tree, node, typing);
      return isOpen;
    }

    override copyNode(tree: Tree, top: number, copyNamespaces: boolean, typing?: Typing): void {
      super.copyNode(tree, top, copyNamespaces);
      if (tree.kind(top) === Kind.Attribute) this.#copiedAttribute(tree, top, typing);
      else if (tree.kind(top) <= Kind.Element && (tree.annotations || tree.attributeTypes)) {
        const isStripped = this.#strippedAt !== undefined || UNTYPED.has(this);
        copyTypes(tree, top, this.sink.tree, typing !== undefined && !isStripped);
      }
    }

    #opened(typing: Typing | undefined, isDocument = false): void {
      const { depth } = this;
      if (!typing || UNTYPED.has(this)) this.#strippedAt ??= depth;
      if (!isDocument) this.#open[depth] = typing === 'preserve' ? ANY_ANNOTATION : (typing as TypeAnnotation);
    }

    #closed(depth: number): void {
      if (this.#strippedAt === depth) this.#strippedAt = undefined;
      this.#open[depth] = this.#attributes[depth] = undefined;
    }

    #copiedAttribute(tree: Tree, node: number, typing: Typing | undefined): void {
      this.#noteAttribute(tree.name(node), typing && annotationAt(tree, node), tree.attributeTypes?.get(node));
    }

    #noteAttribute({ code }: Name, annotation: TypeAnnotation | undefined, identifies = AttributeType.Other): void {
      const { depth } = this;
      const { tree } = this.sink;
      if (depth === 0) {
        annotate(tree, tree.size - 1, annotation);
        noteIdentifier(tree, tree.size - 1, identifies);
      } else if (annotation) {
        this.#attributes[depth] ??= new Map();
        this.#attributes[depth].set(code, { annotation, identifies });
      } else {
        this.#attributes[depth]?.delete(code);
      }
    }

    #annotate(
      element: number,
      annotation: TypeAnnotation | undefined,
      attributes: ReadonlyMap<number, TypedAttribute> | undefined,
      isStripped: boolean,
    ): void {
      const { tree } = this.sink;
      if (!isStripped) annotate(tree, element, annotation);
      if (annotation?.mayIdentify) {
        noteIdentifier(tree, element, annotation.identifierType(tree.stringValue(element), tree.scope(element)));
      }
      for (let node = element + 1; attributes && node < tree.firstChild[element]; node++) {
        const typed = attributes.get(tree.name(node).code);
        if (!typed) continue;
        if (!isStripped) annotate(tree, node, typed.annotation);
        noteIdentifier(tree, node, typed.identifies);
      }
    }
  };
}

const TypedDocumentCapture = annotating(DocumentCapture);
const TypedSequenceCapture = annotating(SequenceCapture);

/** The outputs of a schema-aware run. */
export function typedCaptures(run: Run): Captures {
  return new Captures(run, TypedDocumentCapture, TypedSequenceCapture);
}
