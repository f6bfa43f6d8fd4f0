import { ANY_SIMPLE_TYPE, LIST_FACETS } from '../components/built-in-types.ts';
import { Derivation, describeType, type SimpleType } from '../components/types.ts';
import { Limit, limitExceeded } from '../limits.ts';
import { type Builder, type Draft, derivationsOf, requireSimple, typeName } from './builder.ts';
import { restrictFacets } from './facets.ts';
import type { SchemaElement } from './schema-element.ts';

export function buildSimpleType(element: SchemaElement, builder: Builder): SimpleType {
  const [derivation] = element.children;
  const build = derivation.kind === 'list' ? list : derivation.kind === 'union' ? union : restriction;
  const draft = build(derivation, builder);
  const final = derivationsOf(element, 'final');
  return builder.register<SimpleType>({
    ...draft,
    name: typeName(element, builder),
    span: element.span('name'),
    final,
  });
}

/** An anonymous type that adds the facets among an element's children to a base. */
export function restricted(base: SimpleType, element: SchemaElement, builder: Builder): Draft<SimpleType> {
  const facets = restrictFacets(base, element, builder);
  return { ...base, name: undefined, span: element.span(), base, final: Derivation.None, facets };
}

/** `xs:anySimpleType` and `xs:anyAtomicType`, from which no type can be made. */
export function isSpecial({ variety, builtIn }: SimpleType): boolean {
  return variety === 'atomic' && builtIn === 'anyAtomicType';
}

function ingredient(
  type: SimpleType,
  way: 'restriction' | 'list' | 'union',
  element: SchemaElement,
  attribute: string,
): SimpleType {
  const blocked = { restriction: Derivation.Restriction, list: Derivation.List, union: Derivation.Union }[way];
  if (!isSpecial(type) && !(type.final & blocked)) return type;
  const reason = isSpecial(type) ? '' : ', as its final attribute says';
  throw element.error('cos-st-restricts', `no ${way} can be made of ${describeType(type)}${reason}`, attribute);
}

function soleIngredient(
  element: SchemaElement,
  way: 'restriction' | 'list',
  attribute: string,
  builder: Builder,
): SimpleType {
  const code = `src-simple-type.${way === 'list' ? 3 : 2}`;
  const type = builder.typeOf(element, attribute, code);
  if (!type) throw element.error(code, `xs:${way} needs the attribute ${attribute} or an xs:simpleType inside it`);
  return ingredient(requireSimple(type, element, attribute), way, element, attribute);
}

function restriction(element: SchemaElement, builder: Builder): Draft<SimpleType> {
  return restricted(soleIngredient(element, 'restriction', 'base', builder), element, builder);
}

function hasList({ variety, members }: SimpleType): boolean {
  return variety === 'list' || members.some(hasList);
}

function list(element: SchemaElement, builder: Builder): Draft<SimpleType> {
  const itemType = soleIngredient(element, 'list', 'itemType', builder);
  if (hasList(itemType)) throw element.error('cos-st-restricts.2.1', 'the items of a list cannot be lists', 'itemType');
  return { ...ANY_SIMPLE_TYPE, base: ANY_SIMPLE_TYPE, variety: 'list', itemType, facets: LIST_FACETS };
}

function union(element: SchemaElement, builder: Builder): Draft<SimpleType> {
  const named = element.tokens('memberTypes').map((qname) => builder.namedType(element, 'memberTypes', qname));
  const members = [...named, ...element.children.map((child) => builder.type(child))].map((type) =>
    ingredient(requireSimple(type, element, 'memberTypes'), 'union', element, 'memberTypes'),
  );
  if (members.length === 0) throw element.error('src-simple-type.4', 'xs:union needs at least one member type');
  let count = 0;
  let level = members;
  for (let depth = 0; level.length > 0; depth++) {
    count += level.length;
    if (count > Limit.UnionMembers || depth > Limit.Nesting) {
      throw limitExceeded(
        `a union has more than ${Limit.UnionMembers} members, or nests more than ${Limit.Nesting} deep`,
        element.span(),
      );
    }
    level = level.flatMap((member) => member.itemType ?? member.members);
  }
  builder.spend(count, element);
  return { ...ANY_SIMPLE_TYPE, base: ANY_SIMPLE_TYPE, variety: 'union', members };
}
