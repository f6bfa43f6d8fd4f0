import { XsltError } from '../../diagnostics/error.ts';
import { parseSchemaPattern } from '../../regex/schema-parser.ts';
import type { Atomic, QName } from '../../xdm/atomic.ts';
import { primitiveOf } from '../../xdm/atomic-type.ts';
import { isDateTimeType } from '../../xdm/date-time.ts';
import { quoted } from '../../xdm/describe.ts';
import { builtInType } from '../components/built-in-types.ts';
import { describeType, type SimpleType } from '../components/types.ts';
import { compareValues, keyOf } from '../values/comparison.ts';
import { BOUND_FACETS, type BoundFacet, type CountFacet, type Facet, type Facets } from '../values/facets.ts';
import { parseValue } from '../values/parse-value.ts';
import { Pattern } from '../values/pattern.ts';
import { Fault, type SimpleValue } from '../values/simple-value.ts';
import { buildAssertion } from './assertion.ts';
import type { Builder } from './builder.ts';
import { FACETS } from './grammar.ts';
import type { SchemaElement } from './schema-element.ts';

type SingleFacet = CountFacet | BoundFacet | 'whiteSpace' | 'explicitTimezone';

const REPEATABLE = ['enumeration', 'pattern', 'assertion'];
const LENGTHS = ['length', 'minLength', 'maxLength'];
const WHITE_SPACES = ['preserve', 'replace', 'collapse'];

/** Pairs of facets, of which the first must not be above the second, or must be below it. */
const ORDERED: readonly (readonly [low: CountFacet | BoundFacet, high: CountFacet | BoundFacet, isStrict?: boolean])[] =
  [
    ['minLength', 'maxLength'],
    ['minLength', 'length'],
    ['length', 'maxLength'],
    ['fractionDigits', 'totalDigits'],
    ['minInclusive', 'maxInclusive'],
    ['minExclusive', 'maxExclusive'],
    ['minInclusive', 'maxExclusive', true],
    ['minExclusive', 'maxInclusive', true],
  ];

/** The facets that may restrict a type (Part 2, 4.1.5). */
function applicableFacets({ variety, builtIn }: SimpleType): string[] {
  const primitive = primitiveOf(builtIn);
  if (variety === 'union') return REPEATABLE;
  if (primitive === 'boolean') return ['pattern', 'assertion', 'whiteSpace'];
  const common = [...REPEATABLE, 'whiteSpace'];
  if (isDateTimeType(primitive)) return [...common, ...BOUND_FACETS, 'explicitTimezone'];
  if (primitive === 'decimal') return [...common, ...BOUND_FACETS, 'totalDigits', 'fractionDigits'];
  return [...common, ...(['float', 'double', 'duration'].includes(primitive) ? BOUND_FACETS : LENGTHS)];
}

/** The base's facets, overridden by those among a restriction's children, each of which is checked (Part 2, 4.3). */
export function restrictFacets(base: SimpleType, restriction: SchemaElement, builder: Builder): Facets {
  const facets: Facets = { ...base.facets };
  const own = new Map<string, SchemaElement>();
  const applicable = applicableFacets(base);
  for (const element of restriction.all(...FACETS)) {
    const name = element.kind as SingleFacet;
    if (!applicable.includes(name))
      throw element.error('cos-applicable-facets', `xs:${name} does not apply to ${describeType(base)}`);
    if (REPEATABLE.includes(name)) continue;
    if (own.has(name)) throw element.error('src-single-facet-value', `xs:${name} is given twice`);
    own.set(name, element);
    Object.assign(facets, { [name]: singleFacet(name, element, base) });
  }
  checkTogether(facets, base.facets, own);
  const [values, patterns, assertions] = REPEATABLE.map((kind) => restriction.all(kind));
  if (values.length > 0) {
    const parsed = values.map((element) => enumerated(element, base, builder));
    facets.enumeration = new Map(parsed.map((value) => [keyOf(value), value]));
  }
  if (patterns.length > 0) facets.patterns = [...(facets.patterns ?? []), patternOf(patterns)];
  if (assertions.length > 0) {
    facets.assertions = [
      ...(facets.assertions ?? []),
      ...assertions.map((element) => buildAssertion(element, builder)),
    ];
  }
  return facets;
}

function valueIn(type: SimpleType, element: SchemaElement): SimpleValue {
  const text = element.text('value') as string;
  const value = parseValue(type, text, element.written.namespaces);
  if (!(value instanceof Fault)) return value;
  const message = `${quoted(text)} is not a value of the base type: expected ${value.expected}`;
  throw element.error(`${element.kind}-valid-restriction`, message, 'value').note(value.hint);
}

function enumerated(element: SchemaElement, base: SimpleType, { definitions }: Builder): SimpleValue {
  const value = valueIn(base, element);
  if (base.builtIn !== 'NOTATION' || definitions.has('notation', value.items[0].value as QName)) return value;
  throw element.error('enumeration-valid-restriction', `there is no notation named ${value.text}`, 'value');
}

function patternOf(elements: readonly SchemaElement[]): Pattern {
  const choices = elements.map((element) => {
    try {
      return parseSchemaPattern(element.text('value') as string, 'src-pattern-value');
    } catch (error) {
      throw error instanceof XsltError ? error.at(element.span('value')) : error;
    }
  });
  return new Pattern(elements.map((element) => element.text('value')).join(' or '), choices);
}

function singleFacet(name: SingleFacet, element: SchemaElement, base: SimpleType): Facet<Atomic> {
  const text = element.token('value') as string;
  const inherited = base.facets[name];
  const isBound = name.endsWith('clusive');
  const isWord = name === 'whiteSpace' || name === 'explicitTimezone';
  const value = isBound ? valueIn(builtInType(base.builtIn), element).items[0].value : isWord ? text : Number(text);
  const order = inherited && compareValues(value, inherited.value);
  if (inherited && order !== 0 && (inherited.isFixed || (!isBound && widens(name, text, inherited.text)))) {
    const message = `the base type has ${name} ${inherited.isFixed ? 'fixed at' : 'set to'} ${inherited.text}, which cannot become ${text}`;
    throw element.error(`${name}-valid-restriction`, message, 'value');
  }
  // A bound must be a value of the base, unless it repeats the base's own: an exclusive bound is not such a value.
  if (isBound && order !== 0) valueIn({ ...base, facets: { ...base.facets, patterns: undefined } }, element);
  return { value, text, isFixed: element.flag('fixed') ?? false };
}

/** Whether a facet's value, which differs from the inherited one, is a change that a restriction may not make. */
function widens(name: SingleFacet, own: string, inherited: string): boolean {
  if (name === 'whiteSpace') return WHITE_SPACES.indexOf(own) < WHITE_SPACES.indexOf(inherited);
  if (name === 'explicitTimezone') return inherited !== 'optional';
  return name === 'length' || Number(own) < Number(inherited) === (name === 'minLength');
}

function checkTogether(facets: Facets, inherited: Facets, own: ReadonlyMap<string, SchemaElement>): void {
  for (const side of ['min', 'max'] as const) {
    const exclusive = own.has(`${side}Inclusive`) && own.get(`${side}Exclusive`);
    if (exclusive)
      throw exclusive.error(
        `${side}Inclusive-${side}Exclusive`,
        `a type cannot have both ${side}Inclusive and ${side}Exclusive`,
      );
    const length =
      facets.length && facets[`${side}Length`]?.value !== inherited[`${side}Length`]?.value && own.get(`${side}Length`);
    if (length) throw length.error('length-minLength-maxLength', `a type cannot have both length and ${side}Length`);
  }
  for (const [low, high, isStrict] of ORDERED) {
    const [element, a, b] = [own.get(low) ?? own.get(high), facets[low], facets[high]];
    const order = element && a && b ? compareValues(a.value, b.value) : -1;
    if (element && (order > 0 || (isStrict && order === 0))) {
      const code = `${low}-less-than-${isStrict ? '' : 'equal-to-'}${high}`;
      throw element.error(code, `${low} is ${a?.text}, and ${high} is only ${b?.text}`, 'value');
    }
  }
}
