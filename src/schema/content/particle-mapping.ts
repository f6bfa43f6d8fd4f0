import type { ElementDeclaration } from '../components/declarations.ts';
import type { SchemaName } from '../components/names.ts';
import { isAllGroup, isEmptiable, type Leaf, leavesOf, ModelGroup, type Particle } from '../components/particles.ts';
import { Wildcard } from '../components/wildcard.ts';
import type { ContentModel } from './content-model.ts';

type Range = readonly [min: number, max: number];
type Narrows = (own: ElementDeclaration, base: ElementDeclaration) => boolean;

/** The least and the greatest number of a particle's children that can be matched by the leaves that `counts` picks. */
function rangeOf({ term, min, max }: Particle, counts: (leaf: Leaf) => boolean): Range {
  if (!(term instanceof ModelGroup)) return counts(term) ? [min, max] : [0, 0];
  const ranges = term.particles.map((particle) => rangeOf(particle, counts));
  const combine = ([a, b]: Range, [c, d]: Range): Range =>
    term.compositor === 'choice' ? [Math.min(a, c), Math.max(b, d)] : [a + c, b + d];
  const [least, most] = ranges.length > 0 ? ranges.reduce(combine) : [0, 0];
  return [least * min, most === 0 ? 0 : most * max];
}

function isWithin([min, max]: Range, base: Particle): boolean {
  return (min >= base.min || isEmptiable(base)) && max <= base.max;
}

/** The members of a group, with those of inner groups of the same kind that occur just once. */
function membersOf(group: ModelGroup): Particle[] {
  return group.particles.flatMap((particle) => {
    const { term, min, max } = particle;
    const isPointless = term instanceof ModelGroup && min === 1 && max === 1;
    return isPointless && (term.compositor === group.compositor || term.particles.length === 1)
      ? membersOfAny(term, group)
      : particle;
  });
}

function membersOfAny(inner: ModelGroup, outer: ModelGroup): Particle[] {
  return membersOf(inner.compositor === outer.compositor ? inner : new ModelGroup(outer.compositor, inner.particles));
}

/**
 * Whether each particle of a restriction narrows one of the base, much as XML Schema 1.0 demands. That proves the
 * restriction valid without counting through its ranges; failing to find such a mapping proves nothing.
 */
export function mapsOnto(own: ContentModel, base: ContentModel, narrows: Narrows): boolean {
  function leafFits(leaf: Leaf, target: Leaf): boolean {
    if (leaf instanceof Wildcard)
      return target instanceof Wildcard && leaf.isSubsetOf(target) && leaf.isAsStrictAs(target);
    return [...leaf.substitutes].every(([name, declaration]) => {
      if (target instanceof Wildcard) return target.allowsElement(name, base.declarations);
      const counterpart = target.substitutes.get(name);
      return counterpart !== undefined && narrows(declaration, counterpart);
    });
  }

  /** The base is a leaf, or a choice of single leaves, so that only the number of children matters. */
  function fitsByCount(particle: Particle, target: Particle): boolean {
    const { term } = target;
    const choices =
      term instanceof ModelGroup ? (term.compositor === 'choice' ? membersOf(term) : []) : [{ term, min: 1 }];
    const singles = choices.flatMap(({ term, min }) => (term instanceof ModelGroup || min > 1 ? [] : term));
    const fitsOne = (leaf: Particle<Leaf>): boolean => singles.some((single) => leafFits(leaf.term, single));
    return (
      leavesOf(particle).every(fitsOne) &&
      isWithin(
        rangeOf(particle, () => true),
        target,
      )
    );
  }

  function fitsAll(particle: Particle, target: Particle): boolean {
    const members = leavesOf(target);
    const homes = new Map(
      leavesOf(particle).map(({ term }) => [term, members.find((member) => leafFits(term, member.term))]),
    );
    // If the base may be absent as a whole, only content that is present needs its members.
    const present = target.min === 0 ? { ...particle, min: Math.max(1, particle.min) } : particle;
    const isFilled = (member: Particle): boolean =>
      isWithin(
        rangeOf(present, (leaf) => homes.get(leaf) === member),
        member,
      );
    return [...homes.values()].every(Boolean) && members.every(isFilled);
  }

  function fitsInOrder(particles: readonly Particle[], targets: readonly Particle[]): boolean {
    let next = 0;
    for (const target of targets) {
      if (next < particles.length && fits(particles[next], target)) next++;
      else if (!isEmptiable(target)) return false;
    }
    return next === particles.length;
  }

  function fits(particle: Particle, target: Particle): boolean {
    if (isAllGroup(target)) return fitsAll(particle, target);
    if (fitsByCount(particle, target)) return true;
    if (!(target.term instanceof ModelGroup)) return false;
    const { compositor } = target.term;
    const targets = membersOf(target.term);
    const fitsMembers = (particles: readonly Particle[]): boolean =>
      compositor === 'sequence'
        ? fitsInOrder(particles, targets)
        : particles.every((each) => targets.some((to) => fits(each, to)));
    const { term, min, max } = particle;
    const isAlike = term instanceof ModelGroup && (term.compositor === compositor || term.particles.length === 1);
    if (isAlike && isWithin([min, max], target) && fitsMembers(membersOfAny(term, target.term))) return true;
    return isWithin([1, 1], target) && fitsMembers([particle]);
  }

  // A child that only a wildcard allows here, but that the base declares, would match that declaration in the base and
  // not the mapped wildcard. The mapping would then prove nothing.
  const isCaught = (name: SchemaName): boolean =>
    !own.declarations.has(name) && own.wildcards.some((each) => each.allowsElement(name, own.declarations));
  if ([...base.declarations.keys()].some(isCaught)) return false;
  const [open, baseOpen] = [own.open, base.open];
  const keepsMode = open?.mode === 'suffix' || baseOpen?.mode === 'interleave';
  if (open && !(baseOpen && keepsMode && leafFits(open.wildcard, baseOpen.wildcard))) return false;
  return fits(own.particle, base.particle);
}
