import { didYouMean } from '../../diagnostics/suggest.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { QualifiedName } from '../../xml/names.ts';
import type { AttributeDeclaration, AttributeUse, ValueConstraint } from '../components/declarations.ts';
import { isSubstitutable } from '../components/derivation.ts';
import { describeNamespace, shortName, XSI_NAMESPACE } from '../components/names.ts';
import { ancestry, type SimpleType } from '../components/types.ts';
import type { QuickCheck } from '../values/quick-check.ts';
import { alternatives } from '../wording.ts';
import type { ValidationContext } from './context.ts';
import { NONE, type OpenElement } from './open-element.ts';
import type { Where } from './problem.ts';

export function whereIsAttribute(attributes: AttributeList, index: number): Where {
  return { offset: attributes.offsets[index] ?? 0, length: attributes.value(index).length };
}

/** Checks the attributes of an element against its type, and notes their types and the defaults on it. */
export function checkAttributes(element: OpenElement, attributes: AttributeList, context: ValidationContext): void {
  const { plan, attributeTypes } = element;
  let required = 0;
  for (let i = 0; i < attributes.count; i++) {
    const expected = plan.attributeAt(i, context.nameOf(attributes.names[i]));
    if (!expected) attributeTypes[i] = checkUndeclared(element, attributes, i, context);
    else {
      if (expected.use.isRequired) required++;
      attributeTypes[i] = expected.use.type;
      checkValue(element, attributes, i, expected.use, expected.check, context);
    }
  }
  if (required < plan.required.length) reportMissing(element, attributes, context);
  element.defaults = plan.defaulted.length === 0 ? NONE : applyDefaults(element, attributes, context);
}

function checkValue(
  element: OpenElement,
  attributes: AttributeList,
  index: number,
  declaration: AttributeDeclaration,
  check: QuickCheck,
  context: ValidationContext,
): void {
  const { type, constraint } = declaration;
  const bytes = attributes.values[index];
  const isPlain = typeof bytes !== 'string' && !constraint?.isFixed;
  if (declaration.isInheritable) inherit(element, attributes.names[index], attributes.value(index));
  if (isPlain && check.accepts(bytes, attributes.starts[index], attributes.ends[index])) return;
  const occurrence = {
    element,
    attribute: attributes.names[index].lexical,
    where: whereIsAttribute(attributes, index),
  };
  const value = context.check(type, attributes.value(index), constraint, occurrence);
  if (value && isPlain) check.remember(bytes, attributes.starts[index], attributes.ends[index]);
}

function inherit(element: OpenElement, name: QualifiedName, value: string): void {
  const others = element.inherited.filter((each) => each.name.local !== name.local || each.name.uri !== name.uri);
  element.inherited = [...others, { name, value }];
}

function checkUndeclared(
  element: OpenElement,
  attributes: AttributeList,
  index: number,
  context: ValidationContext,
): SimpleType | undefined {
  const written = attributes.names[index];
  const name = context.nameOf(written);
  const { attributeWildcard: wildcard, type } = element.plan;
  const declaration = name.attribute;
  const report = (code: string, message: string, note?: string): undefined =>
    void context.problems.report(code, message, whereIsAttribute(attributes, index), note);
  if (!(declaration && name.uri === XSI_NAMESPACE)) {
    if (!wildcard?.allowsAttribute(name)) {
      const uses = [...element.plan.attributes.keys()];
      const expected = [...uses.map(shortName), ...(wildcard ? [wildcard.describe('attribute')] : [])];
      const message = `found the attribute ${written.lexical} on ${element.tag}: expected ${expected.length > 0 ? alternatives(expected) : 'none'}`;
      const namesake = uses.find(({ local }) => local === written.local);
      const hint = namesake
        ? `${namesake.local} must be in ${describeNamespace(namesake.uri)}`
        : didYouMean(written.local, uses.map(shortName));
      return report('cvc-complex-type.2.2', message, hint);
    }
    if (wildcard.process === 'skip' || (wildcard.process === 'lax' && !declaration)) return undefined;
    if (!declaration)
      return report(
        'cvc-assess-attr.1',
        `the schema declares no attribute ${written.lexical}, as a strict wildcard demands`,
      );
    const [earlier] = ancestry(type).flatMap((each) => (each.kind === 'complex' && each.attributeUses.get(name)) || []);
    if (earlier && !isSubstitutable(declaration.type, earlier.type)) {
      report(
        'cvc-complex-type.5',
        `the attribute ${written.lexical} has an unrelated type in a base of the type of ${element.tag}`,
      );
    }
  }
  checkValue(element, attributes, index, declaration, context.plans.checkOf(declaration.type), context);
  return declaration.type;
}

function absent(
  uses: readonly AttributeUse[],
  { names, count }: AttributeList,
  context: ValidationContext,
): AttributeUse[] {
  return uses.filter((use) => {
    for (let i = 0; i < count; i++) if (context.nameOf(names[i]) === use.name) return false;
    return true;
  });
}

function reportMissing(element: OpenElement, attributes: AttributeList, context: ValidationContext): void {
  for (const { name } of absent(element.plan.required, attributes, context)) {
    context.problems.report('cvc-complex-type.3', `${element.tag} needs the attribute ${shortName(name)}`, element);
  }
}

function applyDefaults(element: OpenElement, attributes: AttributeList, context: ValidationContext): AttributeUse[] {
  const defaults = absent(element.plan.defaulted, attributes, context);
  for (const { name, type, constraint, isInheritable } of defaults) {
    const { text } = constraint as ValueConstraint;
    if (isInheritable) inherit(element, { prefix: '', uri: name.uri, local: name.local }, text);
    if (!context.plans.checkOf(type).dependsOnContext) continue;
    context.check(type, text, constraint, { element, attribute: shortName(name), where: element }, true);
  }
  return defaults;
}
