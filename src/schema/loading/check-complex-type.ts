import { XsltError } from '../../diagnostics/error.ts';
import { placeOf } from '../../diagnostics/span.ts';
import { ANY_TYPE } from '../components/built-in-types.ts';
import { type ElementDeclaration, haveSameAlternatives } from '../components/declarations.ts';
import { isDerived } from '../components/derivation.ts';
import { type SchemaName, shortName } from '../components/names.ts';
import { isEmptiable, leavesOf } from '../components/particles.ts';
import type { Schema } from '../components/schema.ts';
import { type Attributes, ancestry, type ComplexType, Derivation, describeType } from '../components/types.ts';
import { Wildcard } from '../components/wildcard.ts';
import { findAmbiguity } from '../content/ambiguity.ts';
import type { ContentModel } from '../content/content-model.ts';
import type { RestrictionCheck } from '../content/restriction.ts';
import { keepsFixedValue } from './attributes.ts';

/** The constraints on a complex type that need all the components (3.4.6 and 3.8.6). */
export function checkComplexType(type: ComplexType, schema: Schema, restrictions: RestrictionCheck): void {
  const model = schema.contentModel(type);
  if (model) {
    checkConsistency(model, type);
    checkAttribution(model, type);
  }
  const { base, span } = type;
  if (base?.kind !== 'complex' || base === ANY_TYPE) return;
  const isRestriction = type.method === Derivation.Restriction;
  const fault =
    (isRestriction ? (attributeFault(type, base) ?? contentFault(type, base, schema, restrictions)) : undefined) ??
    redeclarationFault(type, base, schema);
  if (!fault) return;
  const [code, way] = isRestriction
    ? ['derivation-ok-restriction', 'restriction']
    : ['cos-ct-extends.1.6', 'extension'];
  throw new XsltError(code, `this is no ${way} of ${base.name ? describeType(base) : 'its base'}: ${fault}`, span);
}

/** Checks the constraint Element Declarations Consistent (3.8.6.3). */
function checkConsistency(model: ContentModel, { span }: ComplexType): void {
  for (const term of new Set(leavesOf(model.particle).map((leaf) => leaf.term))) {
    if (term instanceof Wildcard) continue;
    for (const [name, declaration] of term.substitutes) {
      const other = model.declarations.get(name) as ElementDeclaration;
      const isAlsoMatched = (wildcard: Wildcard): boolean =>
        wildcard.process !== 'skip' && wildcard.allowsElement(name, model.declarations);
      const global = (name.element && model.wildcards.some(isAlsoMatched) && name.element) || declaration;
      if (
        declaration.type === other.type &&
        haveSameAlternatives(declaration, other) &&
        haveSameAlternatives(declaration, global)
      )
        continue;
      throw new XsltError(
        'cos-element-consistent',
        `this content has <${shortName(name)}> with two different types`,
        span,
      );
    }
  }
}

function checkAttribution({ particle }: ContentModel, type: ComplexType): void {
  const ambiguity = findAmbiguity(particle);
  if (!ambiguity) return;
  const [first, second] = ambiguity.particles;
  const error = new XsltError(
    'cos-nonambig',
    `the content is ambiguous: ${ambiguity.child} could match this particle or another`,
    second.span ?? type.span,
  );
  throw error.note(first.span && `the other is on line ${placeOf(first.span).line}`);
}

/** Says which attributes a restriction allows that its base does not (3.4.6.3, clause 3). */
export function attributeFault(own: Attributes, base: Attributes): string | undefined {
  for (const [name, use] of own.attributeUses) {
    const inherited = base.attributeUses.get(name);
    const subject = `the attribute ${shortName(name)}`;
    if (!inherited) {
      if (!base.attributeWildcard?.allowsAttribute(name)) return `${subject} is not allowed in the base`;
    } else if (!isDerived(use.type, inherited.type))
      return `the type of ${subject} is not derived from ${describeType(inherited.type)}`;
    else if (!keepsFixedValue(use, inherited)) return `${subject} must keep its fixed value`;
    else if (use.isInheritable !== inherited.isInheritable) return `${subject} must stay inheritable or not`;
  }
  for (const [name, { isRequired }] of base.attributeUses) {
    if (isRequired && !own.attributeUses.get(name)?.isRequired)
      return `the attribute ${shortName(name)} must stay required`;
  }
  const [wildcard, wider] = [own.attributeWildcard, base.attributeWildcard];
  if (!wildcard) return undefined;
  if (!wider || !wildcard.isSubsetOf(wider)) return 'its attribute wildcard allows more than the base does';
  return wildcard.isAsStrictAs(wider)
    ? undefined
    : `its attribute wildcard is only ${wildcard.process}, and that of the base is ${wider.process}`;
}

function contentFault(
  type: ComplexType,
  base: ComplexType,
  schema: Schema,
  restrictions: RestrictionCheck,
): string | undefined {
  const [own, inherited] = [type.content, base.content];
  const mismatch = `its content is ${own.variety}, and that of the base is ${inherited.variety}`;
  if (own.variety === 'simple') {
    return inherited.variety !== 'simple' || isDerived(own.type, inherited.type)
      ? undefined
      : `the type of its text is not derived from ${describeType(inherited.type)}`;
  }
  if (inherited.variety === 'simple') return mismatch;
  if (own.variety === 'empty') {
    return inherited.variety === 'empty' || isEmptiable(inherited.particle) ? undefined : 'the base cannot be empty';
  }
  if (inherited.variety === 'empty' || (own.variety === 'mixed' && inherited.variety !== 'mixed')) return mismatch;
  return restrictions.faultOf(schema.contentModel(type) as ContentModel, schema.contentModel(base) as ContentModel);
}

/**
 * An element or attribute that a restriction has removed cannot come back in a further derivation with an unrelated
 * type.
 */
function redeclarationFault(type: ComplexType, base: ComplexType, schema: Schema): string | undefined {
  const blocked = type.method === Derivation.Restriction ? Derivation.Extension : Derivation.None;
  const describe = (kind: string, name: SchemaName): string =>
    `the ${kind} ${shortName(name)} has an unrelated type in a base`;
  for (const [name, declaration] of schema.contentModel(type)?.declarations ?? []) {
    const earlier = schema.locallyDeclaredType(base, name);
    if (earlier && !isDerived(declaration.type, earlier, blocked)) return describe('element', name);
  }
  for (const [name, use] of type.attributeUses) {
    if (base.attributeUses.has(name)) continue;
    const [earlier] = ancestry(base).flatMap((each) => (each.kind === 'complex' && each.attributeUses.get(name)) || []);
    if (earlier && !isDerived(use.type, earlier.type)) return describe('attribute', name);
  }
  return undefined;
}
