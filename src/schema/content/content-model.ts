import type { ElementDeclaration } from '../components/declarations.ts';
import type { SchemaName } from '../components/names.ts';
import { isAllGroup, type Leaf, leavesOf, type Particle } from '../components/particles.ts';
import type { OpenContent } from '../components/types.ts';
import { Wildcard } from '../components/wildcard.ts';
import { AllProgress } from './all-progress.ts';
import { OrderedProgress } from './ordered-progress.ts';
import type { Progress } from './progress.ts';

/**
 * A model caches at most this many states. Later ones, such as those of a high count, are made when needed and then
 * dropped.
 */
const MOST_STATES = 2000;

export interface Transition {
  readonly name: SchemaName;
  readonly state: State;
  /** One of these two says what the child matched. */
  readonly declaration: ElementDeclaration | undefined;
  readonly wildcard: Wildcard | undefined;
}

/** The children that a complex type allows, as a deterministic automaton that is built as it is used. */
export class ContentModel {
  /** Every child that is declared, the members of substitution groups included. */
  readonly declarations = new Map<SchemaName, ElementDeclaration>();
  /** The wildcards of the particles, and that of the open content. */
  readonly wildcards: Wildcard[] = [];
  readonly start: State;
  readonly #states = new Map<string, State>();

  constructor(
    readonly particle: Particle,
    readonly open: OpenContent | undefined,
  ) {
    for (const term of new Set(leavesOf(particle).map((leaf) => leaf.term))) {
      if (term instanceof Wildcard) this.wildcards.push(term);
      else for (const [name, declaration] of term.substitutes) this.declarations.set(name, declaration);
    }
    if (open) this.wildcards.push(open.wildcard);
    this.start = this.stateOf(isAllGroup(particle) ? AllProgress.start(particle) : OrderedProgress.start(particle));
  }

  /**
   * The state for some progress. Undefined gives the state after the particle, where only a suffix of open content can
   * follow.
   */
  stateOf(progress: Progress | undefined): State {
    if (this.#states.size === MOST_STATES) return new State(this, progress, false);
    const key = progress?.key() ?? 'suffix';
    const state = this.#states.get(key) ?? new State(this, progress, true);
    this.#states.set(key, state);
    return state;
  }
}

export class State {
  #transitions: Map<SchemaName, Transition> | undefined = undefined;
  /** The last two transitions taken, which are quicker to try than the map. */
  #latest: Transition | undefined = undefined;
  #earlier: Transition | undefined = undefined;
  #isFinal: boolean | undefined = undefined;

  constructor(
    readonly model: ContentModel,
    private readonly progress: Progress | undefined,
    private readonly isKept: boolean,
  ) {}

  get key(): string {
    return this.progress?.key() ?? 'suffix';
  }

  /** Whether the content may end here. */
  get isFinal(): boolean {
    this.#isFinal ??= this.progress?.isComplete() ?? true;
    return this.#isFinal;
  }

  expected(): Leaf[] {
    const open = this.#openContent();
    return [...(this.progress?.expected() ?? []), ...(open ? [open.wildcard] : [])];
  }

  /** Undefined if a child of this name cannot come next. */
  next(name: SchemaName): Transition | undefined {
    if (this.#latest?.name === name) return this.#latest;
    if (this.#earlier?.name === name) return this.#earlier;
    const transition = this.#transitions?.get(name) ?? this.#find(name);
    if (!this.isKept || !transition?.state.isKept) return transition;
    this.#earlier = this.#latest;
    this.#latest = transition;
    return transition;
  }

  #find(name: SchemaName): Transition | undefined {
    const transition = this.#match(name);
    if (this.isKept && transition?.state.isKept) {
      this.#transitions ??= new Map();
      this.#transitions.set(name, transition);
    }
    return transition;
  }

  /** A child matches an element declaration if it can, or else a wildcard, or else the open content. */
  #match(name: SchemaName): Transition | undefined {
    const { model, progress } = this;
    const step =
      progress?.advance((term) => !(term instanceof Wildcard) && term.substitutes.has(name)) ??
      progress?.advance((term) => term instanceof Wildcard && term.allowsElement(name, model.declarations));
    if (step) {
      const { term } = step;
      const state = model.stateOf(step.progress);
      if (term instanceof Wildcard) return { name, state, declaration: undefined, wildcard: term };
      return { name, state, declaration: term.substitutes.get(name), wildcard: undefined };
    }
    const open = this.#openContent();
    if (!open?.wildcard.allowsElement(name, model.declarations)) return undefined;
    const state = open.mode === 'suffix' ? model.stateOf(undefined) : this;
    return { name, state, declaration: undefined, wildcard: open.wildcard };
  }

  #openContent(): OpenContent | undefined {
    const { open } = this.model;
    return open?.mode === 'suffix' && !this.isFinal ? undefined : open;
  }
}
