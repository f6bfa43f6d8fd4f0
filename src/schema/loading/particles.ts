import { isAllGroup, ModelGroup, type Particle } from '../components/particles.ts';
import { Limit, limitExceeded } from '../limits.ts';
import type { Builder } from './builder.ts';
import { localElement } from './element.ts';
import type { SchemaElement } from './schema-element.ts';
import { buildWildcard } from './wildcard.ts';

/** Returns undefined for a particle with `maxOccurs="0"`. */
export function buildParticle(element: SchemaElement, builder: Builder): Particle | undefined {
  const [min, max] = ['minOccurs', 'maxOccurs'].map((name) =>
    Number((element.token(name) ?? '1').replace('unbounded', 'Infinity')),
  );
  if (min > max)
    throw element.error('p-props-correct.2.1', `minOccurs is ${min}, and maxOccurs is only ${max}`, 'minOccurs');
  const particle = { min, max, term: termOf(element, builder), span: element.span() };
  if (isAllGroup(particle) && max > 1)
    throw element.error('cos-all-limited.1.2', 'an all group cannot repeat', 'maxOccurs');
  return max === 0 ? undefined : particle;
}

function termOf(element: SchemaElement, builder: Builder): Particle['term'] {
  switch (element.kind) {
    case 'element':
      return localElement(element, builder);
    case 'any':
      return buildWildcard(element, builder);
    case 'group':
      return namedGroup(builder.definitions.find('group', element, 'ref'), builder);
    default:
      return modelGroup(element, builder);
  }
}

export function namedGroup(definition: SchemaElement, builder: Builder): ModelGroup {
  return builder.once(definition, () => modelGroup(definition.children[0], builder));
}

function modelGroup(element: SchemaElement, builder: Builder): ModelGroup {
  const compositor = element.kind as ModelGroup['compositor'];
  const particles = element.children.flatMap((child) => {
    const particle = buildParticle(child, builder);
    if (compositor !== 'all' && particle && isAllGroup(particle)) {
      throw child.error('cos-all-limited.1', `an all group cannot be inside xs:${compositor}`);
    }
    if (compositor === 'all' && child.kind === 'group' && !(particle?.min === 1 && isAllGroup(particle))) {
      throw child.error('cos-all-limited.2', 'a group inside xs:all must be an all group that occurs just once');
    }
    return particle ?? [];
  });
  return checkedGroup(compositor, particles, element);
}

export function checkedGroup(
  compositor: ModelGroup['compositor'],
  particles: readonly Particle[],
  element: SchemaElement,
): ModelGroup {
  const group = new ModelGroup(compositor, particles);
  if (group.depth > Limit.Nesting) throw limitExceeded(`groups nest more than ${Limit.Nesting} deep`, element.span());
  if (group.size <= Limit.Particles) return group;
  throw limitExceeded(
    `with its groups spelt out, this content has more than ${Limit.Particles} particles`,
    element.span(),
  );
}
