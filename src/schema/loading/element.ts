import { XsltError } from '../../diagnostics/error.ts';
import { ANY_TYPE, ERROR_TYPE } from '../components/built-in-types.ts';
import { ElementDeclaration, type TypeAlternative } from '../components/declarations.ts';
import { isDerived, isSubstitutable, maySubstitute } from '../components/derivation.ts';
import { type ExpandedName, shortName } from '../components/names.ts';
import { isEmptiable } from '../components/particles.ts';
import { describeType, elementContentOf, simpleContentOf } from '../components/types.ts';
import { buildAssertion } from './assertion.ts';
import { type Builder, derivationsOf, localName } from './builder.ts';
import { IDENTITY_KINDS } from './definitions.ts';
import { identityConstraint } from './identity-constraint.ts';
import type { SchemaElement } from './schema-element.ts';
import { checkValueConstraint, valueConstraintOf } from './value-constraint.ts';

const REFERENCE_ATTRIBUTES = ['ref', 'minOccurs', 'maxOccurs', 'id'];

export function globalElement(element: SchemaElement, builder: Builder): ElementDeclaration {
  return builder.once(element, () => {
    // Heads are built first, so that a member without a type of its own can take its head's.
    const heads = element
      .tokens('substitutionGroup')
      .map((qname) => globalElement(builder.definitions.find('element', element, 'substitutionGroup', qname), builder));
    const declaration = declare(element, element.name, builder);
    declaration.name.element = declaration;
    declaration.heads = heads;
    declaration.isAbstract = element.flag('abstract') ?? false;
    declaration.final = derivationsOf(element, 'final');
    return declaration;
  });
}

/** The declaration that an `xs:element` in a model group makes or refers to. */
export function localElement(element: SchemaElement, builder: Builder): ElementDeclaration {
  if (!element.has('ref')) {
    if (!element.has('name')) throw element.error('src-element.2.1', 'xs:element needs a name or a ref');
    return declare(element, localName(element), builder);
  }
  for (const [key, { name }] of element.written.attributes) {
    if (!name.uri && !REFERENCE_ATTRIBUTES.includes(key)) element.forbidBoth('src-element.2.2', 'ref', key);
  }
  const [child] = element.children;
  if (child) throw child.error('src-element.2.2', `a reference cannot have xs:${child.kind} inside it`);
  return globalElement(builder.definitions.find('element', element, 'ref'), builder);
}

function declare(element: SchemaElement, name: ExpandedName, builder: Builder): ElementDeclaration {
  const declaration = new ElementDeclaration(builder.intern(name), element.span('name'));
  builder.schema.elements.push(declaration);
  declaration.isNillable = element.flag('nillable') ?? false;
  declaration.block = derivationsOf(element, 'block');
  declaration.constraint = valueConstraintOf(element);
  builder.later.push(() => {
    declaration.type = builder.typeOf(element, 'type', 'src-element.3') ?? declaration.heads[0]?.type ?? ANY_TYPE;
    declaration.alternatives = element
      .all('alternative')
      .map((child, i, all) => alternative(child, i === all.length - 1, builder));
    declaration.identityConstraints = element.all(...IDENTITY_KINDS).map((child) => identityConstraint(child, builder));
    joinSubstitutionGroups(declaration, element, builder);
  });
  builder.checks.push(() => checkDeclaration(declaration));
  return declaration;
}

function alternative(element: SchemaElement, isLast: boolean, builder: Builder): TypeAlternative {
  const type = builder.typeOf(element, 'type', 'src-ta');
  if (!type) throw element.error('src-ta', 'xs:alternative needs a type attribute or a type inside it');
  if (!isLast && !element.has('test'))
    throw element.error('src-element.5', 'only the last xs:alternative can lack a test');
  return { test: element.has('test') ? buildAssertion(element, builder) : undefined, type };
}

function joinSubstitutionGroups(member: ElementDeclaration, element: SchemaElement, builder: Builder): void {
  const heads = new Set(member.heads);
  for (const head of heads) {
    if (maySubstitute(member, head)) head.substitutes.set(member.name, member);
    for (const outer of head.heads) heads.add(outer);
  }
  builder.spend(heads.size, element);
}

/** Checks that an element declaration's properties are correct (3.3.6.1). */
function checkDeclaration({ type, heads, alternatives, block, constraint, span }: ElementDeclaration): void {
  for (const head of heads) {
    if (isDerived(type, head.type, head.final)) continue;
    const message = `${describeType(type)} cannot stand for ${describeType(head.type)}, the type of the head ${shortName(head.name)}`;
    throw new XsltError('e-props-correct.4', message, span);
  }
  for (const { type: chosen } of alternatives) {
    if (chosen === ERROR_TYPE || isSubstitutable(chosen, type, block)) continue;
    throw new XsltError(
      'e-props-correct.7',
      `an alternative has ${describeType(chosen)}, which cannot stand for ${describeType(type)}`,
      span,
    );
  }
  if (!constraint) return;
  const [simple, content] = [simpleContentOf(type), elementContentOf(type)];
  if (simple) checkValueConstraint(constraint, simple, 'e-props-correct.2');
  else if (content?.variety !== 'mixed' || !isEmptiable(content.particle)) {
    throw new XsltError(
      'cos-valid-default.2',
      'an element whose content cannot be just text has no default or fixed value',
      constraint.span,
    );
  }
}
