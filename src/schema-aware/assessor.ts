import { fail, XsltError } from '../diagnostics/error.ts';
import type { Validation } from '../runtime/linked-schema.ts';
import { builtInType } from '../schema/components/built-in-types.ts';
import { XSI_NAMESPACE } from '../schema/components/names.ts';
import type { Schema } from '../schema/components/schema.ts';
import type { SchemaType } from '../schema/components/types.ts';
import { nearMiss } from '../schema/validation/children.ts';
import type { Assessment } from '../schema/validation/open-element.ts';
import type { PlaceFinder } from '../schema/validation/place-finder.ts';
import type { Problem } from '../schema/validation/problem.ts';
import { Validator } from '../schema/validation/validator.ts';
import { XS_NAMESPACE } from '../xdm/atomic-type.ts';
import type { AttributeList } from '../xml/events.ts';
import { expanded, type Name } from '../xml/names.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import { ANY_ANNOTATION, annotationOf, TypeAnnotation } from './annotations.ts';

/**
 * XML Schema has no `xs:untypedAtomic`. As a type to validate against, it accepts what `xs:string` does (XSLT 3.0,
 * 25.4.1.2).
 */
export const UNTYPED_ATOMIC = expanded({ uri: XS_NAMESPACE, local: 'untypedAtomic' });

const AS_UNTYPED_ATOMIC = new TypeAnnotation(builtInType('anyAtomicType'), false, [
  'untypedAtomic',
  'anyAtomicType',
  'anySimpleType',
  'anyType',
]);

export function typeFor(validation: Validation, schema: Schema): SchemaType | undefined {
  return validation === UNTYPED_ATOMIC ? builtInType('string') : schema.namedTypes.get(validation);
}

/** The code for a node that is not valid. */
export function codeFor(validation: Validation): string {
  return validation === 'strict' ? 'XTTE1510' : validation === 'lax' ? 'XTTE1515' : 'XTTE1540';
}

/** An element that is not assessed is `xs:anyType`. */
export function elementAnnotation({ type, isNil }: Assessment): TypeAnnotation {
  return type ? annotationOf(type, isNil) : ANY_ANNOTATION;
}

/** What a typed tree needs of a validator, which is told of the tree's events. */
export interface Assessing {
  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList, offset: number): Assessment;
  textBytes(bytes: Uint8Array, start: number, end: number, offset: number): void;
  /** Gives the default text of an empty element. */
  endElement(): string | undefined;
  unparsedEntity(name: string): void;
  /** The annotation of the element that has just started, where it is not that of its assessment. */
  readonly annotation?: TypeAnnotation;
}

/** Validates an element or a document for an instruction, and throws XSLT's error at the first problem (25.4). */
export class Assessor implements Assessing {
  readonly annotation: TypeAnnotation | undefined;
  readonly #validator: Validator;
  #depth = 0;
  #hasElement = false;

  constructor(
    private readonly schema: Schema,
    private readonly validation: Validation,
    extent: 'element' | 'document',
    /** For a document that is read, in which errors have their places. */
    private readonly places?: PlaceFinder,
  ) {
    this.annotation = validation === UNTYPED_ATOMIC ? AS_UNTYPED_ATOMIC : undefined;
    this.#validator = new Validator(schema, {
      root: typeFor(validation, schema) ?? (validation as 'strict' | 'lax'),
      isFragment: extent === 'element',
      mayReturnTo: places && ((offset) => places.keep(offset)),
      problem: (problem) => this.#refuse(problem),
    });
  }

  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList, offset = 0): Assessment {
    if (this.#depth++ === 0) this.#startRoot(name, attributes, offset);
    if (this.places?.isFull) this.places.release(offset, () => this.#validator.openOffsets());
    return this.#validator.startElement(name, scope, attributes, offset);
  }

  textBytes(bytes: Uint8Array, start: number, end: number, offset = 0): void {
    if (this.#depth === 0) fail('XTTE1550', 'a document that is validated cannot have text outside its element');
    this.#validator.textBytes(bytes, start, end, offset);
  }

  endElement(): string | undefined {
    this.#depth--;
    return this.#validator.endElement();
  }

  unparsedEntity(name: string): void {
    this.#validator.unparsedEntity(name);
  }

  endDocument(): void {
    if (!this.#hasElement) fail('XTTE1550', 'a document that is validated must have an element');
  }

  #startRoot(name: Name, { names, count }: AttributeList, offset: number): void {
    if (this.#hasElement) fail('XTTE1550', `a document that is validated has a second element, <${name.lexical}>`);
    this.#hasElement = true;
    const namesType = names.slice(0, count).some(({ uri, local }) => uri === XSI_NAMESPACE && local === 'type');
    if (this.validation !== 'strict' || namesType || this.schema.globalElement(name)) return;
    const error = new XsltError('XTTE1512', `the schema declares no global element <${name.lexical}>`);
    error.at(this.places?.placeAt(offset, name.lexical.length + 1));
    throw error.note(nearMiss(name, this.schema.globalElements())?.[1]);
  }

  #refuse({ code, message, notes, offset, length }: Problem): void {
    // XSLT does not check the names of unparsed entities (25.4.2).
    if (code === 'cvc-simple-type.3') return;
    // Identity constraints are already checked for the element, which is validated before its document.
    const isOfDocument = code.startsWith('cvc-id.');
    const error = new XsltError(isOfDocument ? 'XTTE1555' : codeFor(this.validation), `${message} (${code})`);
    for (const note of notes) error.note(note);
    throw error.at(this.places?.placeAt(offset, length));
  }
}
