import type { Span } from '../../diagnostics/span.ts';
import type { ElementDeclaration } from './declarations.ts';
import type { Wildcard } from './wildcard.ts';

export class ModelGroup {
  /** How many particles it holds once its references to named groups are spelt out, and how deep they nest. */
  readonly size: number = 0;
  readonly depth: number = 1;
  readonly isEmptiable: boolean;

  constructor(
    readonly compositor: 'sequence' | 'choice' | 'all',
    readonly particles: readonly Particle[],
  ) {
    for (const { term } of particles) {
      this.size += term instanceof ModelGroup ? term.size + 1 : 1;
      if (term instanceof ModelGroup) this.depth = Math.max(this.depth, term.depth + 1);
    }
    this.isEmptiable = compositor === 'choice' ? particles.some(isEmptiable) : particles.every(isEmptiable);
  }
}

export type Leaf = ElementDeclaration | Wildcard;

export interface Particle<Term = Leaf | ModelGroup> {
  readonly min: number;
  /** Infinity for `unbounded`. */
  readonly max: number;
  readonly term: Term;
  readonly span: Span | undefined;
}

export function isEmptiable({ min, term }: Particle): boolean {
  return min === 0 || (term instanceof ModelGroup && term.isEmptiable);
}

export function isAllGroup(particle: Particle): particle is Particle<ModelGroup> {
  return particle.term instanceof ModelGroup && particle.term.compositor === 'all';
}

/** The element and wildcard particles at any depth, in order. */
export function leavesOf(particle: Particle, leaves: Particle<Leaf>[] = []): Particle<Leaf>[] {
  if (particle.term instanceof ModelGroup) for (const each of particle.term.particles) leavesOf(each, leaves);
  else leaves.push(particle as Particle<Leaf>);
  return leaves;
}
