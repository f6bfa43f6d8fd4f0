import { fail, XsltError } from '../diagnostics/error.ts';
import type { Captures } from '../runtime/captures.ts';
import type { LinkedSchema, OutputClass, Validation } from '../runtime/linked-schema.ts';
import { type Content, Output, type Receiver } from '../runtime/output.ts';
import type { Run } from '../runtime/run.ts';
import type { Schema } from '../schema/components/schema.ts';
import { describeType, type SimpleType } from '../schema/components/types.ts';
import { loadSchema } from '../schema/loading/load-schema.ts';
import { PlaceFinder } from '../schema/validation/place-finder.ts';
import { constraintKey, parseValue } from '../schema/values/parse-value.ts';
import { Fault } from '../schema/values/simple-value.ts';
import type { SchemaXPath } from '../schema/xpath.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import { type Atomic, QName } from '../xdm/atomic.ts';
import { describeItem, quoted } from '../xdm/describe.ts';
import { count, first, type Item, type Sequence, toArray } from '../xdm/sequence.ts';
import type { Resource } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import { annotate, annotationAt, annotationOf } from './annotations.ts';
import { Assessor, codeFor, typeFor, UNTYPED_ATOMIC } from './assessor.ts';
import { attempt, castTo } from './casts.ts';
import { functionsSchema } from './functions-schema.ts';
import { restoreSchema } from './stored-schema.ts';
import { isNamespaceSensitive } from './type-keys.ts';
import { annotating, typedCaptures, untyped } from './typed-captures.ts';
import { typedResource } from './typed-input.ts';
import { ValidatingSink } from './validating-sink.ts';

function writeDocument(out: Receiver, run: Run, assessor: Assessor, content: Content): void {
  content(new Output(run, new ValidatingSink(out, assessor, run.forest.names)));
  assessor.endDocument();
}

function separated(run: Run, content: Content, separator: string): Content {
  return (out) => {
    const capture = run.captures.sequence({ baseUri: undefined });
    content(capture);
    for (const [i, item] of capture.close().entries()) {
      if (i > 0) out.text(separator);
      out.item(item);
    }
  };
}

/** The schema of one program, for its running code. */
export class SchemaRuntime implements LinkedSchema {
  #forJson: Schema | undefined;

  /** `source` is the schema, or what `storeSchema` made of it. That is not loaded until something is validated or cast. */
  constructor(
    private source: Schema | string,
    private readonly xpath: SchemaXPath,
  ) {}

  get #schema(): Schema {
    if (typeof this.source === 'string') this.source = restoreSchema(this.source, this.xpath);
    return this.source;
  }

  captures(run: Run): Captures {
    return typedCaptures(run);
  }

  annotating<Base extends OutputClass>(base: Base): Base {
    return annotating(base);
  }

  validating(resource: Resource, validation: Validation, annotates = true): Resource {
    const places = new PlaceFinder(resource.uri);
    const watched = { ...resource, onText: (text: Uint8Array) => places.append(text) };
    return typedResource(watched, () => new Assessor(this.#schema, validation, 'document', places), annotates);
  }

  element(out: Receiver, run: Run, validation: Validation, content: Content, original?: XNode): void {
    const assessor = new Assessor(this.#schema, validation, 'element');
    content(new Output(run, new ValidatingSink(out, assessor, run.forest.names, original)));
  }

  document(out: Receiver, run: Run, validation: Validation, content: Content, separator?: string): void {
    const children = separator === undefined ? content : separated(run, content, separator);
    writeDocument(out, run, new Assessor(this.#schema, validation, 'document'), children);
  }

  copy(out: Receiver, run: Run, validation: Validation, original: Item, content: Content): void {
    if (!(original instanceof XNode) || original.kind > Kind.Attribute) content(out);
    else if (original.kind === Kind.Attribute) this.attribute(out, validation, original.name, original.stringValue);
    else if (original.kind === Kind.Element) this.element(out, run, validation, content, original);
    else {
      out.startCopy(original.tree, original.index, true, true, 'preserve');
      this.document(out, run, validation, content);
      out.endCopy();
    }
  }

  attribute(out: Receiver, validation: Validation, name: Name, value: string): void {
    const named = typeFor(validation, this.#schema);
    const declaration = named ? undefined : this.#schema.globalAttribute(name);
    const type = named ?? declaration?.type;
    const what = `the attribute ${name.lexical}`;
    if (!type && validation === 'strict') fail('XTTE1512', `the schema has no global declaration of ${what}`);
    if (type?.kind === 'complex') fail('XTTE1535', `${what} cannot have the complex type ${describeType(type)}`);
    if (type && isNamespaceSensitive(type)) {
      fail('XTTE1545', `${what} has no element yet, so it cannot be validated against a type whose values are QNames`);
    }
    const parsed = type && parseValue(type, value, NamespaceScope.INITIAL);
    const refuse = (expected: string, hint?: string): never => {
      throw new XsltError(codeFor(validation), `${what} is ${quoted(value)}: expected ${expected}`).note(hint);
    };
    if (parsed instanceof Fault) refuse(parsed.expected, parsed.hint);
    const fixed = declaration?.constraint?.isFixed && declaration.constraint;
    if (type && fixed && constraintKey(type, fixed) !== constraintKey(type, { ...fixed, text: value })) {
      refuse(`the fixed value ${quoted(fixed.text)}`);
    }
    out.attribute(name, value, type && validation !== UNTYPED_ATOMIC ? annotationOf(type) : undefined);
  }

  untyped(out: Receiver, content: Content): void {
    untyped(out, content);
  }

  strip(document: XNode): XNode {
    const { tree, index } = document;
    for (let node = index; tree.annotations && node < tree.after[index]; node++) annotate(tree, node, undefined);
    return document;
  }

  checkPreservable(item: Item): void {
    if (!(item instanceof XNode && item.tree.annotations)) return;
    const { tree, index } = item;
    for (let each = index; each < tree.after[index]; each++) {
      const [annotation, node] = [annotationAt(tree, each), new XNode(tree, each)];
      if (
        annotation?.isNamespaceSensitive &&
        toArray(annotation.typedValue(node)).some((value) => value instanceof QName)
      ) {
        const error = new XsltError(
          'XTTE0950',
          `${describeItem(node)} holds a QName, whose namespace its copy would lack`,
        );
        throw error.note('copy its element with all namespaces, or write validation="strip"');
      }
    }
  }

  isTyped({ tree, index }: XNode): boolean {
    const annotation = annotationAt(tree, index);
    return annotation !== undefined && annotation.lineage[0] !== 'untypedAtomic';
  }

  cast(value: Atomic, type: string, namespaces = NamespaceScope.INITIAL): Sequence {
    return castTo(value, this.#simpleType(type), namespaces);
  }

  castable(values: Sequence, type: string, allowsEmpty: boolean, namespaces: NamespaceScope): boolean {
    if (count(values) !== 1) return allowsEmpty && count(values) === 0;
    return attempt(first(values) as Atomic, this.#simpleType(type), namespaces) !== undefined;
  }

  typedJson(run: Run, document: XNode): XNode {
    const resolver = { open: () => functionsSchema(), warn() {} };
    this.#forJson ??= loadSchema([functionsSchema()], resolver, this.xpath);
    const out = run.captures.document(document.tree.origin(document.index));
    writeDocument(out, run, new Assessor(this.#forJson, 'strict', 'document'), (inner) => inner.item(document));
    return out.close();
  }

  #simpleType(key: string): SimpleType {
    return this.#schema.namedTypes.get(key) as SimpleType;
  }
}
