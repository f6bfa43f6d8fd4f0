import type { ElementDeclaration } from './declarations.ts';
import { ancestry, Derivation, type SchemaType } from './types.ts';

/** Whether a type is validly derived from another without a step of a blocked kind (3.4.6.5 and 3.16.6.3). */
export function isDerived(type: SchemaType, ancestor: SchemaType, blocked = Derivation.None): boolean {
  for (let step: SchemaType | undefined = type; step; step = step.base) {
    if (step === ancestor) return true;
    if (blocked & step.method) break;
  }
  // The members of a union count as its restrictions, unless facets narrow the union.
  return (
    ancestor.kind === 'simple' &&
    !(blocked & Derivation.Restriction) &&
    ancestor.members.length > 0 &&
    Object.keys(ancestor.facets).length === 0 &&
    ancestor.members.some((member) => isDerived(type, member, blocked))
  );
}

/** Like `isDerived`, but also heeds what the ancestor itself blocks (3.3.4.2). */
export function isSubstitutable(type: SchemaType, ancestor: SchemaType, blocked = Derivation.None): boolean {
  return isDerived(type, ancestor, ancestor.kind === 'complex' ? blocked | ancestor.block : blocked);
}

/** Whether nothing blocks a declaration from standing in for a head to which it is affiliated (3.3.6.3). */
export function maySubstitute({ type }: ElementDeclaration, head: ElementDeclaration): boolean {
  if (head.block & Derivation.Substitution) return false;
  let blocked = head.block;
  for (const step of ancestry(type)) {
    if (step !== type && step.kind === 'complex') blocked |= step.block;
    if (step === head.type) break;
  }
  return isDerived(type, head.type, blocked);
}
