import { ANY_TYPE } from '../components/built-in-types.ts';
import { isAllGroup, isEmptiable, ModelGroup, type Particle } from '../components/particles.ts';
import {
  type Attributes,
  type ComplexType,
  type Content,
  Derivation,
  describeType,
  type ElementContent,
  elementContentOf,
  type OpenContent,
  type SchemaType,
  type SimpleType,
  simpleContentOf,
} from '../components/types.ts';
import { buildAssertion } from './assertion.ts';
import { addUse, attributesOf } from './attributes.ts';
import { type Builder, derivationsOf, typeName } from './builder.ts';
import { FACETS } from './grammar.ts';
import { buildParticle, checkedGroup } from './particles.ts';
import type { SchemaElement } from './schema-element.ts';
import { isSpecial, restricted } from './simple-type.ts';
import { buildWildcard } from './wildcard.ts';

const NO_CHILDREN: Particle = { min: 1, max: 1, term: new ModelGroup('sequence', []), span: undefined };

/** Builds a complex type (3.4.2). Whether it is a valid derivation of its base is checked later. */
export function buildComplexType(element: SchemaElement, builder: Builder): ComplexType {
  const wrapper = element.child('simpleContent', 'complexContent');
  const body = wrapper?.children[0] ?? element;
  const base = wrapper ? builder.namedType(body, 'base') : ANY_TYPE;
  const method = body.kind === 'extension' ? Derivation.Extension : Derivation.Restriction;
  if (base.final & method) {
    const code = method === Derivation.Extension ? 'cos-ct-extends.1.1' : 'derivation-ok-restriction.1';
    throw body.error(code, `no ${body.kind} can be made of ${describeType(base)}, as its final attribute says`, 'base');
  }
  const [outerMixed, innerMixed = outerMixed] = [element.flag('mixed'), wrapper?.flag('mixed')];
  // Version 1.1 also forbids mixed beside xs:simpleContent, but 1.0 ignores it there, and published schemas have it.
  if (innerMixed !== (outerMixed ?? innerMixed)) {
    throw element.error('src-ct.5', 'mixed is at odds with that of the xs:complexContent inside', 'mixed');
  }
  const inherited = base.kind === 'complex' ? base.assertions : [];
  return builder.register<ComplexType>({
    kind: 'complex',
    name: typeName(element, builder),
    span: element.span('name'),
    base,
    method,
    final: derivationsOf(element, 'final'),
    block: derivationsOf(element, 'block'),
    isAbstract: element.flag('abstract') ?? false,
    content:
      wrapper?.kind === 'simpleContent'
        ? { variety: 'simple', type: simpleContent(body, base, builder) }
        : complexContent(body, base, innerMixed ?? false, builder),
    ...attributesOfType(element, body, base, builder),
    assertions: [...inherited, ...body.all('assert').map((child) => buildAssertion(child, builder))],
  });
}

function attributesOfType(element: SchemaElement, body: SchemaElement, base: SchemaType, builder: Builder): Attributes {
  const { root } = element.document;
  const hasDefaults = root.has('defaultAttributes') && element.flag('defaultAttributesApply') !== false;
  const defaults = hasDefaults ? builder.definitions.find('attributeGroup', root, 'defaultAttributes') : undefined;
  const { attributeUses: own, attributeWildcard, prohibited } = attributesOf(body, builder, defaults);
  if (base.kind === 'simple') return { attributeUses: own, attributeWildcard };
  builder.spend(base.attributeUses.size, element);
  if (body.kind !== 'extension') {
    const kept = [...base.attributeUses].filter(([name]) => !prohibited.has(name));
    return { attributeUses: new Map([...kept, ...own]), attributeWildcard };
  }
  const attributeUses = new Map(base.attributeUses);
  for (const use of own.values()) addUse(attributeUses, use);
  const wider = base.attributeWildcard && attributeWildcard?.union(base.attributeWildcard);
  return { attributeUses, attributeWildcard: wider ?? attributeWildcard ?? base.attributeWildcard };
}

function simpleContent(body: SchemaElement, base: SchemaType, builder: Builder): SimpleType {
  const inherited = simpleContentOf(base);
  const refuse = (reason: string): never => {
    throw body.error(
      'src-ct.2',
      `simple content cannot be made by ${body.kind} of ${describeType(base)}: ${reason}`,
      'base',
    );
  };
  if (body.kind === 'extension') return inherited ?? refuse('it has complex content');
  if (base.kind === 'simple') refuse('a simple type can only be extended');
  const content = elementContentOf(base);
  if (!inherited && !(content?.variety === 'mixed' && isEmptiable(content.particle)))
    refuse('its content cannot be just text');
  const inline = body.child('simpleType');
  const type = inline
    ? (builder.type(inline) as SimpleType)
    : (inherited ?? refuse('an xs:simpleType must say what the text is'));
  if (isSpecial(type)) refuse(`${describeType(type)} cannot be restricted`);
  return body.child(...FACETS) ? builder.register<SimpleType>(restricted(type, body, builder)) : type;
}

/** Undefined where the content is plainly empty (3.4.2.3.3, clause 2). */
function explicitContent(body: SchemaElement, builder: Builder): Particle | undefined {
  const group = body.child('group', 'all', 'choice', 'sequence');
  const particle = group && buildParticle(group, builder);
  const isBare = group?.children.length === 0 && group.kind !== 'group';
  return isBare && (group.kind !== 'choice' || particle?.min === 0) ? undefined : particle;
}

function complexContent(body: SchemaElement, base: SchemaType, isMixed: boolean, builder: Builder): Content {
  const explicit = explicitContent(body, builder);
  const particle = explicit ?? (isMixed ? NO_CHILDREN : undefined);
  const variety = isMixed ? 'mixed' : 'element-only';
  const isExtension = body.kind === 'extension';
  if (base.kind === 'simple' || (isExtension && particle && base.content.variety === 'simple')) {
    throw body.error(
      'src-ct.1',
      `complex content cannot be made from ${describeType(base)}, which is just text`,
      'base',
    );
  }
  const inherited = isExtension ? elementContentOf(base) : undefined;
  if (isExtension && base.content.variety === 'simple') return base.content;
  let content: ElementContent | undefined = particle ? { variety, particle, open: undefined } : inherited;
  if (inherited && particle) {
    if (inherited.variety !== variety) {
      throw body.error(
        'cos-ct-extends.1.4',
        `the base's content is ${inherited.variety}, so its extension's cannot be ${variety}`,
        'base',
      );
    }
    content = { ...inherited, particle: explicit ? extended(inherited.particle, explicit, body) : inherited.particle };
  }
  const open = openContent(body, content, builder);
  return open
    ? { variety: 'element-only', particle: NO_CHILDREN, ...content, open }
    : (content ?? { variety: 'empty' });
}

function extended(inherited: Particle, own: Particle, body: SchemaElement): Particle {
  const { span } = own;
  if (!isAllGroup(inherited) && !isAllGroup(own))
    return { min: 1, max: 1, term: checkedGroup('sequence', [inherited, own], body), span };
  if (!isAllGroup(inherited) || !isAllGroup(own)) {
    throw body.error('cos-all-limited.1.2', 'an all group can only extend, or be extended by, another all group');
  }
  if (own.min !== inherited.min)
    throw body.error('cos-particle-extend.3.1', 'the two all groups must have the same minOccurs');
  return { ...own, term: checkedGroup('all', [...inherited.term.particles, ...own.term.particles], body) };
}

/** The open content that a type adds to what it has so far, if it adds any. */
function openContent(
  body: SchemaElement,
  content: ElementContent | undefined,
  builder: Builder,
): OpenContent | undefined {
  const byDefault = body.document.root.child('defaultOpenContent');
  const element = body.child('openContent') ?? (content || byDefault?.flag('appliesToEmpty') ? byDefault : undefined);
  if (!element) return undefined;
  const mode = element.token('mode') ?? 'interleave';
  const [any] = element.children;
  if (!any === (mode !== 'none'))
    throw element.error('src-ct.3', 'xs:openContent has an xs:any just when its mode is not none');
  if (!any) return undefined;
  if (mode === 'suffix' && content?.open?.mode === 'interleave') {
    throw element.error(
      'cos-ct-extends.1.4',
      'the open content of the base is interleaved, so it cannot become a suffix',
      'mode',
    );
  }
  const own = buildWildcard(any, builder);
  return { mode: mode as OpenContent['mode'], wildcard: content?.open ? own.union(content.open.wildcard) : own };
}
