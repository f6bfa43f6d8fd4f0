import { type AtomicType, BASES, LIST_ITEM_TYPES, XS_NAMESPACE } from '../../xdm/atomic-type.ts';
import { INTEGER_RANGES } from '../../xdm/lexical.ts';
import type { Facet, Facets } from '../values/facets.ts';
import { ModelGroup } from './particles.ts';
import { type ComplexType, Derivation, type SchemaType, type SimpleType } from './types.ts';
import { Wildcard } from './wildcard.ts';

const ANYTHING = new Wildcard('lax', {
  isNegated: true,
  namespaces: [],
  excluded: [],
  excludesDefined: false,
  excludesSiblings: false,
});

const ANY_ELEMENTS = new ModelGroup('sequence', [{ min: 0, max: Infinity, term: ANYTHING, span: undefined }]);

export const ANY_TYPE: ComplexType = {
  kind: 'complex',
  id: 0,
  name: { uri: XS_NAMESPACE, local: 'anyType' },
  span: undefined,
  base: undefined,
  method: Derivation.Restriction,
  final: Derivation.None,
  isAbstract: false,
  block: Derivation.None,
  content: { variety: 'mixed', particle: { min: 1, max: 1, term: ANY_ELEMENTS, span: undefined }, open: undefined },
  attributeUses: new Map(),
  attributeWildcard: ANYTHING,
  assertions: [],
};

const byLocalName = new Map<string, SchemaType>([['anyType', ANY_TYPE]]);
/** By local name, in the order of their ids. */
export const BUILT_IN_TYPES: ReadonlyMap<string, SchemaType> = byLocalName;

export function builtInType(local: AtomicType): SimpleType {
  return byLocalName.get(local) as SimpleType;
}

function facet<T>(value: T, isFixed = false): Facet<T> {
  return { value, text: String(value), isFixed };
}

export const LIST_FACETS: Facets = { whiteSpace: facet('collapse', true) };

function define(local: string, base: SchemaType, parts: Partial<SimpleType>): SimpleType {
  const type: SimpleType = {
    kind: 'simple',
    id: byLocalName.size,
    name: { uri: XS_NAMESPACE, local },
    span: undefined,
    base,
    method: Derivation.Restriction,
    final: Derivation.None,
    variety: 'atomic',
    builtIn: 'anyAtomicType',
    itemType: undefined,
    members: [],
    facets: {},
    ...parts,
  };
  byLocalName.set(local, type);
  return type;
}

export const ANY_SIMPLE_TYPE = define('anySimpleType', ANY_TYPE, {});
export const ANY_ATOMIC_TYPE = define('anyAtomicType', ANY_SIMPLE_TYPE, {});
/** A union with no members, so that nothing is valid. */
export const ERROR_TYPE = define('error', ANY_SIMPLE_TYPE, { variety: 'union' });

const OWN_FACETS: Partial<Record<AtomicType, Facets>> = {
  string: { whiteSpace: facet('preserve') },
  normalizedString: { whiteSpace: facet('replace') },
  token: { whiteSpace: facet('collapse') },
  integer: { fractionDigits: facet(0, true) },
  dateTimeStamp: { explicitTimezone: facet('required', true) },
};

for (const [local, baseName] of Object.entries(BASES) as [AtomicType, AtomicType | undefined][]) {
  if (!baseName || local === 'untypedAtomic') continue;
  const base = builtInType(baseName);
  const [least, most] = INTEGER_RANGES[local] ?? [-Infinity, Infinity];
  const facets = {
    whiteSpace: facet('collapse' as const, true),
    ...base.facets,
    ...OWN_FACETS[local],
    ...(least > -Infinity && { minInclusive: facet(least) }),
    ...(most < Infinity && { maxInclusive: facet(most) }),
  };
  define(local, base, { builtIn: local, facets });
}

for (const [local, item] of Object.entries(LIST_ITEM_TYPES)) {
  const facets = { ...LIST_FACETS, minLength: facet(1) };
  define(local, ANY_SIMPLE_TYPE, { variety: 'list', itemType: builtInType(item), facets });
}
