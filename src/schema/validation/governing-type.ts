import { didYouMean } from '../../diagnostics/suggest.ts';
import type { QName } from '../../xdm/atomic.ts';
import { trimSpace } from '../../xml/characters.ts';
import type { AttributeList } from '../../xml/events.ts';
import { builtInType } from '../components/built-in-types.ts';
import type { ElementDeclaration } from '../components/declarations.ts';
import { isSubstitutable } from '../components/derivation.ts';
import { shortName, XSI_NAMESPACE } from '../components/names.ts';
import { describeType, type SchemaType } from '../components/types.ts';
import { failureOf } from '../evaluation.ts';
import { parseValue } from '../values/parse-value.ts';
import { Fault } from '../values/simple-value.ts';
import { alternatives } from '../wording.ts';
import { whereIsAttribute } from './attributes.ts';
import { tagsOf } from './children.ts';
import type { ValidationContext } from './context.ts';
import type { OpenElement } from './open-element.ts';
import { plainAttributes, type TestTrees } from './test-trees.ts';

/** The index of `xsi:type` or `xsi:nil`, or -1. */
export function instanceAttribute({ names, count }: AttributeList, local: string): number {
  for (let i = 0; i < count; i++) if (names[i].local === local && names[i].uri === XSI_NAMESPACE) return i;
  return -1;
}

/** The type that a declaration's alternatives choose by an element's attributes (3.12.4). */
export function selectedType(
  declaration: ElementDeclaration,
  element: OpenElement,
  attributes: AttributeList,
  trees: TestTrees,
): SchemaType {
  const own = plainAttributes(attributes);
  const inherited = element.inherited.filter(
    (each) => !own.some(({ name }) => name.local === each.name.local && name.uri === each.name.uri),
  );
  const input = { node: trees.emptyElement(element, [...own, ...inherited]), value: [] };
  return declaration.alternatives.find(({ test }) => !test || !failureOf(test, input))?.type ?? declaration.type;
}

/** The type that `xsi:type` names, if it may take the place of the one that is selected. */
export function instanceType(
  element: OpenElement,
  attributes: AttributeList,
  selected: SchemaType | undefined,
  { schema, problems }: ValidationContext,
): SchemaType | undefined {
  const index = instanceAttribute(attributes, 'type');
  const value = index < 0 ? undefined : parseValue(builtInType('QName'), attributes.value(index), element.scope);
  // A value that is no QName is reported with the other attributes.
  if (!value || value instanceof Fault) return undefined;
  const name = value.items[0].value as QName;
  const type = schema.type(name);
  const where = whereIsAttribute(attributes, index);
  if (!type) {
    const hint = didYouMean(
      name.local,
      [...schema.namedTypes.values()].map((each) => each.name?.local ?? ''),
    );
    problems.report('cvc-attribute.5', `xsi:type names ${value.text}, and the schema has no such type`, where, hint);
  } else if (selected && !isSubstitutable(type, selected, element.declaration?.block)) {
    const message = `xsi:type names ${value.text}: expected a type that may stand for ${describeType(selected)}`;
    problems.report('cvc-elt.4', message, where);
    return undefined;
  }
  return type;
}

export function isNilled(element: OpenElement, attributes: AttributeList, { problems }: ValidationContext): boolean {
  const index = instanceAttribute(attributes, 'nil');
  const { declaration } = element;
  if (index < 0 || !declaration) return false;
  const isNil = ['true', '1'].includes(trimSpace(attributes.value(index)));
  const where = whereIsAttribute(attributes, index);
  if (!declaration.isNillable)
    problems.report('cvc-elt.3.1', `${element.tag} cannot have xsi:nil, as it is not nillable`, where);
  else if (isNil && declaration.constraint?.isFixed)
    problems.report('cvc-elt.3.2.3.2', `${element.tag} has a fixed value, so it cannot be nil`, where);
  return isNil;
}

export function reportAbstractElement(
  element: OpenElement,
  { substitutes }: ElementDeclaration,
  { problems }: ValidationContext,
): void {
  const tags = tagsOf(
    [...substitutes.values()].filter(({ isAbstract }) => !isAbstract),
    element.scope,
  );
  problems.report('cvc-elt.2', `${element.tag} is abstract: expected ${alternatives(tags)} in its place`, element);
}

export function reportAbstractType(
  element: OpenElement,
  type: SchemaType,
  { schema, problems }: ValidationContext,
): void {
  const usable = [...schema.namedTypes.values()].filter(
    (each) => each.kind === 'complex' && !each.isAbstract && isSubstitutable(each, type),
  );
  const names = usable.flatMap(({ name }) => (name ? shortName(name) : []));
  problems.report(
    'cvc-type.2',
    `${element.tag} has the abstract type ${describeType(type)}: expected an xsi:type that names ${alternatives(names)}`,
    element,
  );
}
