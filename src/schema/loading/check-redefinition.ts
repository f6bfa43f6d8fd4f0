import { expanded } from '../../xml/names.ts';
import { ContentModel } from '../content/content-model.ts';
import type { RestrictionCheck } from '../content/restriction.ts';
import { attributesOf } from './attributes.ts';
import type { Builder } from './builder.ts';
import { attributeFault } from './check-complex-type.ts';
import { namedGroup } from './particles.ts';
import type { SchemaElement } from './schema-element.ts';

function selfReferences(definition: SchemaElement, within = definition): SchemaElement[] {
  return within.children.flatMap((child) => {
    if (child.kind !== definition.kind) return child.kind === 'element' ? [] : selfReferences(definition, child);
    return expanded(child.resolve(child.token('ref') as string)) === expanded(definition.name) ? child : [];
  });
}

/** A redefinition must build on the definition that it replaces, or restrict it (4.2.4). */
export function checkRedefinition(
  definition: SchemaElement,
  original: SchemaElement,
  builder: Builder,
  restrictions: RestrictionCheck,
): void {
  const { kind, name } = definition;
  if (kind.endsWith('Type')) {
    const derivation =
      kind === 'simpleType' ? definition.children[0] : definition.child('simpleContent', 'complexContent')?.children[0];
    if (derivation?.has('base') && builder.type(definition).base === builder.type(original)) return;
    throw definition.error(
      'src-redefine.5',
      `a redefinition of ${name.local} must have ${name.local} as its base`,
      'name',
    );
  }
  const code = kind === 'group' ? 'src-redefine.6' : 'src-redefine.7';
  const [reference, second] = selfReferences(definition);
  if (second) throw second.error(code, 'a redefinition can refer to itself only once');
  if (reference) {
    if (['minOccurs', 'maxOccurs'].every((attribute) => Number(reference.token(attribute) ?? 1) === 1)) return;
    throw reference.error(code, "a redefinition's reference to itself must occur just once");
  }
  const modelOf = (group: SchemaElement): ContentModel =>
    new ContentModel({ min: 1, max: 1, term: namedGroup(group, builder), span: group.span() }, undefined);
  const fault =
    kind === 'group'
      ? restrictions.faultOf(modelOf(definition), modelOf(original))
      : attributeFault(attributesOf(definition, builder), attributesOf(original, builder));
  if (fault)
    throw definition.error(
      code,
      `this neither refers to the ${kind} that it redefines nor restricts it: ${fault}`,
      'name',
    );
}
