import type { Resource } from '../../xml/events.ts';
import { expanded } from '../../xml/names.ts';
import { ANY_SIMPLE_TYPE, builtInType, LIST_FACETS } from '../components/built-in-types.ts';
import { XSI_NAMESPACE } from '../components/names.ts';
import { ModelGroup } from '../components/particles.ts';
import { Schema } from '../components/schema.ts';
import { type ComplexType, elementContentOf, type SimpleType } from '../components/types.ts';
import { RestrictionCheck } from '../content/restriction.ts';
import { Limit, limitExceeded } from '../limits.ts';
import type { SchemaXPath } from '../xpath.ts';
import { Assembly, type SchemaResolver } from './assembly.ts';
import { attributesOf, globalAttribute } from './attributes.ts';
import { Builder } from './builder.ts';
import { checkComplexType } from './check-complex-type.ts';
import { checkRedefinition } from './check-redefinition.ts';
import { globalElement } from './element.ts';
import { Faults } from './faults.ts';
import { namedGroup } from './particles.ts';
import type { SchemaElement, WrittenElement } from './schema-element.ts';

/**
 * One schema from all the documents, and from those that they refer to. A faulty one is refused with an `XsltError`
 * whose code is the specification's name for the constraint, and whose `others` are the further faults found.
 */
export function loadSchema(
  documents: Iterable<Resource | WrittenElement>,
  resolver: SchemaResolver,
  xpath: SchemaXPath,
): Schema {
  const faults = new Faults();
  const assembly = new Assembly(resolver, faults);
  for (const document of documents) assembly.add(document);
  assembly.finish();
  const builder = new Builder(new Schema(xpath), assembly.definitions);
  const { schema, definitions } = builder;
  for (const { targetNamespace, root } of assembly.documents.values()) {
    schema.targetNamespaces.add(targetNamespace);
    if (root.has('defaultAttributes')) definitions.find('attributeGroup', root, 'defaultAttributes');
  }
  declareInstanceAttributes(builder);
  const restrictions = new RestrictionCheck(schema.names);
  const topLevel = definitions.all();
  for (const { redefined } of topLevel) if (redefined) topLevel.push(redefined);
  for (const definition of definitions.all()) definitions.addIdentityConstraints(definition);
  for (const definition of topLevel) {
    build(definition, builder);
    const { redefined } = definition;
    if (redefined) builder.checks.push(() => checkRedefinition(definition, redefined, builder, restrictions));
  }
  for (const step of builder.later) step();
  const complexTypes = schema.types.filter((type): type is ComplexType => type.kind === 'complex');
  checkSize(complexTypes);
  for (const check of builder.checks) faults.attempt(check);
  for (const type of complexTypes) faults.attempt(() => checkComplexType(type, schema, restrictions));
  faults.throwAny();
  return schema;
}

function build(definition: SchemaElement, builder: Builder): void {
  const { kind } = definition;
  if (kind === 'element') globalElement(definition, builder);
  else if (kind === 'attribute') globalAttribute(definition, builder);
  else if (kind === 'group') namedGroup(definition, builder);
  else if (kind === 'attributeGroup') attributesOf(definition, builder);
  else if (kind !== 'notation') {
    const type = builder.type(definition);
    if (type.name) builder.schema.namedTypes.set(expanded(type.name), type);
  } else if (!definition.has('public') && !definition.has('system')) {
    throw definition.error('n-props-correct', 'xs:notation needs a public or a system identifier');
  }
}

/** The four attributes of the `xsi:` namespace, which every schema has (3.2.7). */
function declareInstanceAttributes(builder: Builder): void {
  const uri = builtInType('anyURI');
  const list = { name: undefined, base: ANY_SIMPLE_TYPE, variety: 'list', itemType: uri, facets: LIST_FACETS } as const;
  const types = {
    type: builtInType('QName'),
    nil: builtInType('boolean'),
    schemaLocation: builder.register<SimpleType>({ ...ANY_SIMPLE_TYPE, ...list }),
    noNamespaceSchemaLocation: uri,
  };
  for (const [local, type] of Object.entries(types)) {
    const name = builder.intern({ uri: XSI_NAMESPACE, local });
    name.attribute = { name, type, constraint: undefined, isInheritable: false };
  }
}

function checkSize(types: readonly ComplexType[]): void {
  let particles = 0;
  for (const type of types) {
    const term = elementContentOf(type)?.particle.term;
    particles += term instanceof ModelGroup ? term.size : 0;
    if (particles <= Limit.AllParticles) continue;
    throw limitExceeded(
      `with their groups spelt out, the types have more than ${Limit.AllParticles} particles`,
      type.span,
    );
  }
}
