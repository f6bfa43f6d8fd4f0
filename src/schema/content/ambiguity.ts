import { type SchemaName, shortName } from '../components/names.ts';
import { isEmptiable, ModelGroup, type Particle } from '../components/particles.ts';
import { Wildcard } from '../components/wildcard.ts';

/** Two particles could match the same child (3.8.6.4). */
export interface Ambiguity {
  readonly child: string;
  readonly particles: readonly [Particle, Particle];
}

/**
 * One occurrence of a particle in a content model. Places compare by identity, because a named group that is used twice
 * can compete with itself.
 */
interface Place {
  readonly particle: Particle;
}

/** Element and wildcard particles, by what they match. */
class Leaves {
  /** At most two places are kept for a name: that is enough for one of them to differ from any other place. */
  readonly byName = new Map<SchemaName, Place[]>();
  readonly wildcards = new Map<Place, Wildcard>();

  add(other: Leaves): void {
    for (const [name, places] of other.byName) {
      const known = this.byName.get(name);
      this.byName.set(name, known ? [...new Set([...known, ...places])].slice(0, 2) : places);
    }
    for (const [place, wildcard] of other.wildcards) this.wildcards.set(place, wildcard);
  }

  /**
   * Finds two particles that compete for one child. An element and a wildcard do not compete, since the element is
   * preferred.
   */
  competitor(other: Leaves): Ambiguity | undefined {
    for (const [name, places] of other.byName) {
      for (const own of this.byName.get(name) ?? []) {
        const rival = places.find((place) => place !== own);
        if (rival) return { child: `<${shortName(name)}>`, particles: [own.particle, rival.particle] };
      }
    }
    for (const [rival, wildcard] of other.wildcards) {
      for (const [own, ownWildcard] of this.wildcards) {
        if (own === rival || !wildcard.overlaps(ownWildcard)) continue;
        return {
          child: wildcard.intersection(ownWildcard).describe('element'),
          particles: [own.particle, rival.particle],
        };
      }
    }
    return undefined;
  }
}

interface Edges {
  readonly first: Leaves;
  /** The leaves that can continue the particle at a point where it could also end. */
  readonly continuing: Leaves;
}

/** Checks Unique Particle Attribution in one walk, whatever the occurrence ranges are. */
export function findAmbiguity(root: Particle): Ambiguity | undefined {
  let found: Ambiguity | undefined;

  function keepApart(a: Leaves, b: Leaves): void {
    found ??= a.competitor(b);
  }

  function edgesOf(particle: Particle): Edges {
    const { term, min, max } = particle;
    const edges = term instanceof ModelGroup ? edgesOfGroup(term) : { first: new Leaves(), continuing: new Leaves() };
    if (term instanceof Wildcard) edges.first.wildcards.set({ particle }, term);
    else if (!(term instanceof ModelGroup)) {
      const places = [{ particle }];
      for (const name of term.substitutes.keys()) edges.first.byName.set(name, places);
    }
    if (max > 1) {
      keepApart(edges.continuing, edges.first);
      // With a fixed count, there is never a choice between another pass and what follows.
      if (min < max || isEmptiable(particle)) edges.continuing.add(edges.first);
    }
    return edges;
  }

  function edgesOfGroup({ compositor, particles }: ModelGroup): Edges {
    const first = new Leaves();
    let continuing = new Leaves();
    let isAtStart = true;
    for (const particle of particles) {
      const edges = edgesOf(particle);
      if (isAtStart) {
        keepApart(first, edges.first);
        first.add(edges.first);
      }
      if (compositor === 'sequence') {
        keepApart(continuing, edges.first);
        if (isEmptiable(particle)) continuing.add(edges.first);
        else [continuing, isAtStart] = [new Leaves(), false];
      }
      continuing.add(edges.continuing);
    }
    return { first, continuing };
  }

  edgesOf(root);
  return found;
}
