/** XPath's axes and node tests, over classes of nodes. */
import type { ExpandedName } from '../../schema/components/names.ts';
import { ModelGroup, type Particle } from '../../schema/components/particles.ts';
import { elementContentOf, type SchemaType } from '../../schema/components/types.ts';
import { Wildcard } from '../../schema/components/wildcard.ts';
import { Kind } from '../../tree/kind.ts';
import type { NodeType } from '../../xdm/sequence-type.ts';
import type { Axis } from '../xpath/syntax.ts';
import type { Classes, Content, InputModel, NodeClass } from './input-model.ts';

/** The classes one level up or down from some classes, or with `isDeep` any number of levels. */
function travel(origins: Classes, way: 'up' | 'down', isDeep: boolean): Classes {
  const reached = new Set<NodeClass>();
  const crossed = new Set<Content>();
  const leave = (origin: NodeClass): void => {
    if (way === 'up' && origin.owner) reached.add(origin.owner);
    for (const content of way === 'up' ? origin.containers : origin.contents) {
      if (crossed.has(content)) continue;
      crossed.add(content);
      for (const next of way === 'up' ? content.holders : content.members) reached.add(next);
    }
  };
  origins.forEach(leave);
  if (isDeep) reached.forEach(leave);
  return reached;
}

export class Axes {
  readonly #known = new WeakMap<Classes, Partial<Record<Axis, Classes>>>();

  constructor(private readonly model: InputModel) {}

  follow(origins: Classes, axis: Exclude<Axis, 'namespace'>): Classes {
    const known = this.#known.get(origins) ?? {};
    this.#known.set(origins, known);
    known[axis] ??= origins.size === 0 ? origins : this.#find(origins, axis);
    return known[axis];
  }

  #find(origins: Classes, axis: Exclude<Axis, 'namespace'>): Classes {
    switch (axis) {
      case 'self':
        return origins;
      case 'attribute':
        return new Set([...origins].flatMap(({ attributes }) => attributes));
      case 'child':
      case 'descendant':
        return travel(origins, 'down', axis === 'descendant');
      case 'parent':
      case 'ancestor':
        return travel(origins, 'up', axis === 'ancestor');
      case 'descendant-or-self':
        return new Set([...origins, ...this.follow(origins, 'descendant')]);
      case 'ancestor-or-self':
        return new Set([...origins, ...this.follow(origins, 'ancestor')]);
      case 'following-sibling':
      case 'preceding-sibling':
        return this.follow(this.follow(origins, 'parent'), 'child');
      default:
        return this.follow(this.model.all, 'child');
    }
  }
}

function isNamed(name: ExpandedName, { uri = name.uri, local = name.local }: NodeType): boolean {
  return name.local === local && name.uri === uri;
}

/** Whether some nodes of a class can pass a test. */
export function mayPass({ kind, name, admits }: NodeClass, test: NodeType): boolean {
  if (test.kind === undefined) return true;
  if (test.kind !== Kind.Element && test.kind !== Kind.Attribute) return kind === Math.min(test.kind, Kind.Text);
  return kind === test.kind && (name ? isNamed(name, test) : admits(test));
}

/** Whether all the nodes of a class that can pass a test do pass it. */
export function isDecidedBy({ name }: NodeClass, { uri, local, annotation, declarations, element }: NodeType): boolean {
  return !annotation && !declarations && !element && (name !== undefined || (uri ?? local) === undefined);
}

function requiresChild({ min, term }: Particle, test: NodeType): boolean {
  if (min === 0 || term instanceof Wildcard) return false;
  if (!(term instanceof ModelGroup)) return [...term.substitutes.keys()].every((name) => isNamed(name, test));
  return term.particles[term.compositor === 'choice' ? 'every' : 'some']((each) => requiresChild(each, test));
}

function requires(type: SchemaType, axis: Axis, test: NodeType): boolean {
  if (type.kind === 'simple') return false;
  if (axis === 'attribute')
    return [...type.attributeUses.values()].some((use) => use.isRequired && isNamed(use.name, test));
  const content = elementContentOf(type);
  return (
    axis === 'child' && test.kind === Kind.Element && content !== undefined && requiresChild(content.particle, test)
  );
}

/** Whether a step finds something from every node of a class. */
export function alwaysFinds({ types, mayBeEmpty }: NodeClass, axis: Axis, test: NodeType): boolean {
  if (types.length === 0 || test.annotation || (mayBeEmpty && axis === 'child')) return false;
  return types.every((type) => requires(type, axis, test));
}
