import type { Span } from '../../diagnostics/span.ts';
import type { AtomicType } from '../../xdm/atomic-type.ts';
import type { Facets } from '../values/facets.ts';
import type { Assertion } from '../xpath.ts';
import type { AttributeUse } from './declarations.ts';
import { type ExpandedName, type SchemaName, shortName } from './names.ts';
import type { Particle } from './particles.ts';
import type { Wildcard } from './wildcard.ts';

/** The words of the `block` and `final` attributes, as bits. */
export enum Derivation {
  None = 0,
  Extension = 1,
  Restriction = 2,
  List = 4,
  Union = 8,
  Substitution = 16,
}

interface TypeDefinition {
  /**
   * The type's index in `Schema.types`, which can serve as a node's annotation. A built-in type has the same id in
   * every schema.
   */
  readonly id: number;
  readonly name: ExpandedName | undefined;
  /** Undefined for a built-in type. */
  readonly span: Span | undefined;
  /** Undefined only for `xs:anyType`. */
  readonly base: SchemaType | undefined;
  readonly method: Derivation.Extension | Derivation.Restriction;
  readonly final: Derivation;
}

export interface SimpleType extends TypeDefinition {
  readonly kind: 'simple';
  /** `xs:anySimpleType` counts as atomic, and its values are untyped. */
  readonly variety: 'atomic' | 'list' | 'union';
  /** The nearest built-in type, in which the values of an atomic type are held. Otherwise `anyAtomicType`. */
  readonly builtIn: AtomicType;
  readonly itemType: SimpleType | undefined;
  readonly members: readonly SimpleType[];
  /** The facets in force: those of the base, overridden by the type's own. */
  readonly facets: Facets;
}

export interface OpenContent {
  readonly mode: 'interleave' | 'suffix';
  readonly wildcard: Wildcard;
}

export interface ElementContent {
  readonly variety: 'element-only' | 'mixed';
  readonly particle: Particle;
  readonly open: OpenContent | undefined;
}

export type Content =
  { readonly variety: 'empty' } | { readonly variety: 'simple'; readonly type: SimpleType } | ElementContent;

export interface Attributes {
  readonly attributeUses: ReadonlyMap<SchemaName, AttributeUse>;
  readonly attributeWildcard: Wildcard | undefined;
}

export interface ComplexType extends TypeDefinition, Attributes {
  readonly kind: 'complex';
  readonly isAbstract: boolean;
  readonly block: Derivation;
  readonly content: Content;
  readonly assertions: readonly Assertion[];
}

export type SchemaType = SimpleType | ComplexType;

/** The type of an element's text, if it can have nothing but text. */
export function simpleContentOf(type: SchemaType): SimpleType | undefined {
  if (type.kind === 'simple') return type;
  return type.content.variety === 'simple' ? type.content.type : undefined;
}

export function elementContentOf(type: SchemaType | undefined): ElementContent | undefined {
  return type?.kind === 'complex' && 'particle' in type.content ? type.content : undefined;
}

/** A type and its bases, nearest first. */
export function ancestry(type: SchemaType): SchemaType[] {
  const types: SchemaType[] = [];
  for (let each: SchemaType | undefined = type; each; each = each.base) types.push(each);
  return types;
}

export function describeType({ name }: SchemaType): string {
  return name ? shortName(name) : 'an anonymous type';
}
