import { Kind } from '../../tree/kind.ts';
import type { Expr } from '../ir/expr.ts';
import { Is, only } from '../ir/static-type.ts';
import type { Generator } from './generator.ts';
import { onlyTag } from './node-test.ts';

/** `count(preceding-sibling::x)` and `count(preceding::x)`, the usual ways to number things. */
function precedingCount(step: Expr, g: Generator): string | undefined {
  if (step.kind !== 'axis' || !step.axis.startsWith('preceding') || !only(step.type, Is.Element)) return undefined;
  const takesAll = step.tests.every(({ uri, local }) => uri === undefined && local === undefined);
  const tag = takesAll ? '' : onlyTag(g, Kind.Element, step.tests);
  if (tag === undefined || step.type.max === 0) return undefined;
  const counter = g.unsharedConstant('counter', `${g.runtime('precedingCounter')}(${tag})`);
  const { tree, index } = g.node(step.origin);
  return `${counter}.${step.axis === 'preceding' ? 'all' : 'siblings'}(${tree}, ${index})`;
}

/** `count(. | $nodes)`, which is how XSLT 1.0 tests whether a node is among others. */
function unionCount(union: Expr, g: Generator): string | undefined {
  if (union.kind !== 'ordered' || union.input.kind !== 'sequence' || union.input.items.length !== 2) return undefined;
  const [one, others] = union.input.items.toSorted((a, b) => a.type.max - b.type.max);
  if (one.type.max > 1) return undefined;
  const node = g.pin('node', g.boxed(one));
  return `${g.runtime('sizeWith')}(${node}, ${g.boxed(others)})`;
}

/** Code that counts nodes without going through them. Undefined, with nothing written, if there is no such shortcut. */
export function quickCount(input: Expr, g: Generator): string | undefined {
  return precedingCount(input, g) ?? unionCount(input, g);
}
