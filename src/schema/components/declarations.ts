import type { Span } from '../../diagnostics/span.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import type { Assertion } from '../xpath.ts';
import { ANY_TYPE } from './built-in-types.ts';
import type { ExpandedName, SchemaName } from './names.ts';
import { Derivation, type SchemaType, type SimpleType } from './types.ts';

/** A `default` or `fixed` attribute. It is kept as text, since `xsi:type` can change the type by which it is parsed. */
export interface ValueConstraint {
  readonly isFixed: boolean;
  readonly text: string;
  readonly namespaces: NamespaceScope;
  readonly span: Span;
}

export interface AttributeDeclaration {
  readonly name: SchemaName;
  readonly type: SimpleType;
  readonly constraint: ValueConstraint | undefined;
  readonly isInheritable: boolean;
}

/** A declaration as a complex type uses it. What the use leaves unsaid is copied from the declaration. */
export interface AttributeUse extends AttributeDeclaration {
  readonly declaration: AttributeDeclaration;
  readonly isRequired: boolean;
  readonly span: Span;
}

export interface TypeAlternative {
  /** Undefined for a last alternative without a test, which is chosen when no other is. */
  readonly test: Assertion | undefined;
  readonly type: SchemaType;
}

/** Undefined parts match anything. */
export type NameTest = Partial<ExpandedName>;

/** One branch of a selector or a field. */
export interface IdentityPath {
  /** Whether it begins with `.//`. */
  readonly isDeep: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

export interface IdentityField {
  readonly text: string;
  readonly paths: readonly IdentityPath[];
}

export interface IdentityConstraint {
  readonly name: ExpandedName;
  readonly category: 'unique' | 'key' | 'keyref';
  readonly selector: readonly IdentityPath[];
  readonly fields: readonly IdentityField[];
  /** For a keyref, the key or unique constraint that it refers to. */
  readonly referenced: IdentityConstraint | undefined;
}

/**
 * Declarations and types can refer to each other in cycles, so loading creates a declaration first and fills it in
 * later.
 */
export class ElementDeclaration {
  type: SchemaType = ANY_TYPE;
  alternatives: readonly TypeAlternative[] = [];
  constraint: ValueConstraint | undefined = undefined;
  identityConstraints: readonly IdentityConstraint[] = [];
  isNillable = false;
  isAbstract = false;
  block = Derivation.None;
  final = Derivation.None;
  /** The declarations that its `substitutionGroup` attribute names. */
  heads: readonly ElementDeclaration[] = [];
  /** The declarations that may appear where this one is expected: itself, and the members of its substitution group. */
  readonly substitutes = new Map<SchemaName, ElementDeclaration>();

  constructor(
    readonly name: SchemaName,
    readonly span: Span,
  ) {
    this.substitutes.set(name, this);
  }
}

/** Whether two declarations choose their types in the same way (3.8.6.3). */
export function haveSameAlternatives(a: ElementDeclaration, b: ElementDeclaration): boolean {
  return (
    a.alternatives.length === b.alternatives.length &&
    a.alternatives.every(
      ({ test, type }, i) => type === b.alternatives[i].type && test?.text === b.alternatives[i].test?.text,
    )
  );
}
