import { type ElementDeclaration, haveSameAlternatives } from '../components/declarations.ts';
import { isDerived } from '../components/derivation.ts';
import { describeNamespace, type SchemaName, type SchemaNames, shortName } from '../components/names.ts';
import { Derivation, describeType, simpleContentOf } from '../components/types.ts';
import { Wildcard } from '../components/wildcard.ts';
import { Limit, limitExceeded } from '../limits.ts';
import { constraintKey } from '../values/parse-value.ts';
import type { ContentModel, State, Transition } from './content-model.ts';
import { mapsOnto } from './particle-mapping.ts';

/**
 * After this many steps the search pauses to try `mapsOnto`, which can prove a restriction without counting through
 * ranges.
 */
const SHORT_SEARCH = 5000;
const UNDECIDED = Symbol();

interface Pair {
  readonly own: State;
  readonly base: State;
  readonly last: SchemaName | undefined;
}

/** Why a declaration cannot stand in a restriction for one of the base (3.4.6.4), if it cannot. */
function declarationFault(own: ElementDeclaration, base: ElementDeclaration): string | undefined {
  if (own === base) return undefined;
  if (own.isNillable && !base.isNillable) return 'is nillable, and is not in the base';
  if (base.constraint?.isFixed && !(own.constraint?.isFixed && fixedKey(own) === fixedKey(base))) {
    return `must keep the fixed value "${base.constraint.text}"`;
  }
  if (base.identityConstraints.some((each) => !own.identityConstraints.includes(each))) {
    return 'lacks an identity constraint that it has in the base';
  }
  if (base.block & ~own.block) return 'blocks less than it does in the base';
  if (!isDerived(own.type, base.type, Derivation.Extension)) {
    return `has ${describeType(own.type)} as its type, which is no restriction of ${describeType(base.type)}`;
  }
  return haveSameAlternatives(own, base) ? undefined : 'has other type alternatives than in the base';
}

function fixedKey({ type, constraint }: ElementDeclaration): string | undefined {
  const simple = simpleContentOf(type);
  return simple && constraint ? constraintKey(simple, constraint) : constraint?.text;
}

function bindingFault(own: Transition, base: Transition): string | undefined {
  const declarationOf = ({ name, declaration, wildcard }: Transition): ElementDeclaration | undefined =>
    wildcard?.process === 'skip' ? undefined : (declaration ?? name.element);
  if (own.wildcard && base.wildcard) {
    return own.wildcard.isAsStrictAs(base.wildcard)
      ? undefined
      : `is ${base.wildcard.process} in the base, and only ${own.wildcard.process} here`;
  }
  if (base.wildcard) return undefined;
  const declaration = declarationOf(own);
  return declaration
    ? declarationFault(declaration, base.declaration as ElementDeclaration)
    : 'has a declaration in the base, and none here';
}

function describeChild({ uri, local }: SchemaName): string {
  if (local) return `<${shortName({ uri, local })}>`;
  return `an element in ${uri === '\0' ? 'a foreign namespace' : describeNamespace(uri)}`;
}

/** Decides whether content models allow only what their bases do, by running both automata side by side. */
export class RestrictionCheck {
  #steps = 0;

  constructor(private readonly names: SchemaNames) {}

  /** Says what the restriction allows that the base does not. */
  faultOf(own: ContentModel, base: ContentModel): string | undefined {
    const quick = this.#search(own, base, SHORT_SEARCH);
    if (quick !== UNDECIDED) return quick;
    if (mapsOnto(own, base, (a, b) => !declarationFault(a, b))) return undefined;
    const before = this.#steps;
    const thorough = this.#search(own, base, Limit.RestrictionSteps - before);
    if (thorough !== UNDECIDED) return thorough;
    const message = `it takes more than ${Limit.RestrictionSteps} steps to tell whether this content restricts its base`;
    throw limitExceeded(message, own.particle.span);
  }

  #search(own: ContentModel, base: ContentModel, steps: number): string | undefined | typeof UNDECIDED {
    const last = this.#steps + steps;
    const samples = own.wildcards.length > 0 ? this.#sampleNames(own, base) : [];
    const pairs = new Map<string, Pair>([['', { own: own.start, base: base.start, last: undefined }]]);
    for (const pair of pairs.values()) {
      const where = pair.last ? `after ${describeChild(pair.last)}` : 'at the start';
      if (pair.own.isFinal && !pair.base.isFinal) return `it can end ${where}, where the base needs more`;
      const names = pair.own
        .expected()
        .flatMap((term) => (term instanceof Wildcard ? samples : [...term.substitutes.keys()]));
      for (const name of new Set(names)) {
        const step = pair.own.next(name);
        if (!step || (step.declaration?.isAbstract && !pair.base.next(name))) continue;
        const baseStep = pair.base.next(name);
        if (!baseStep) return `it allows ${describeChild(name)} ${where}, where the base does not`;
        const fault = bindingFault(step, baseStep);
        if (fault) return `${describeChild(name)} ${fault}`;
        const key = `${step.state.key}|${baseStep.state.key}`;
        if (!pairs.has(key)) pairs.set(key, { own: step.state, base: baseStep.state, last: name });
        // A long key means a state with many countings, which takes longer to step, so it is charged more.
        this.#steps += 1 + (key.length >> 4);
        if (this.#steps > last) return UNDECIDED;
      }
    }
    return undefined;
  }

  /** Sample names to try against wildcards: one from each class of names that the two models can tell apart. */
  #sampleNames(...models: ContentModel[]): SchemaName[] {
    const samples = models.flatMap(({ declarations, wildcards }) => [
      ...declarations.keys(),
      ...wildcards.flatMap(({ constraint }) => constraint.excluded),
    ]);
    const mentioned = new Set(samples);
    const sampled = new Set<string>();
    for (const name of this.names) {
      const isFirstDeclared = name.element && !mentioned.has(name) && !sampled.has(name.uri);
      if (isFirstDeclared) sampled.add(name.uri);
      if (isFirstDeclared || name.local === '') samples.push(name);
    }
    return samples;
  }
}
