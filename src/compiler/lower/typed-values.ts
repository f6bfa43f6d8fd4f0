import type { LinkedSchema } from '../../runtime/linked-schema.ts';
import { allowsEmpty, allowsMany, atomicSequence, type SequenceType } from '../../xdm/sequence-type.ts';
import * as ir from '../ir/build.ts';
import type { Expr, Giving } from '../ir/expr.ts';
import { Is, only, type StaticType, staticTypeOf, typed } from '../ir/static-type.ts';
import type { SyntaxContext } from '../xpath/syntax.ts';

const ANY_VALUES = atomicSequence('anyAtomicType', '*');

export function linkedSchema(): Giving<LinkedSchema> {
  return ir.constant('linkedSchema', []);
}

/** A static type under which a double stays boxed, so that it keeps the type that a schema has given it. */
export function boxedTypeOf(type: SequenceType): StaticType {
  const { items, min, max, declared } = staticTypeOf(type);
  return items === Is.Double
    ? typed(Is.Double | Is.Float, min, max, { declared: type.item })
    : typed(items, min, max, { declared });
}

/** How many nodes a path gives, where the schema knows better than its static type. */
function countOf(nodes: Expr): { readonly min: number; readonly max: number } {
  const times = (outer: Expr, min: number, max: number) => {
    const count = countOf(outer);
    return { min: count.min * min, max: count.max * max };
  };
  if (nodes.kind === 'at') return countOf(nodes.body);
  if (nodes.kind === 'ordered') return countOf(nodes.input);
  if (nodes.kind === 'itemAt' && nodes.index.kind === 'literal' && nodes.index.value === 1) {
    return { min: countOf(nodes.input).min, max: 1 };
  }
  if (nodes.kind === 'axis' && nodes.known)
    return times(nodes.origin, allowsEmpty(nodes.known) ? 0 : 1, allowsMany(nodes.known) ? 2 : 1);
  if (nodes.kind !== 'for') return nodes.type;
  const { min, max } = countOf(nodes.body);
  return times(nodes.input, min, max);
}

/**
 * Atomizes a value now if it may hold nodes that have type annotations, and otherwise leaves it as it is. Whatever
 * atomizes must call this first, since the intermediate form takes every node that it sees to be untyped.
 */
export function withTypedValues(value: Expr, { schema }: SyntaxContext): Expr {
  if (!schema?.isAware || !(value.type.items & (Is.Element | Is.Attribute))) return value;
  return ir.inPlace(value, (nodes) => {
    if (!only(nodes.type, Is.Node)) return ir.call('atomize', [nodes], staticTypeOf(ANY_VALUES));
    const { declared } = nodes.type;
    const each = boxedTypeOf((declared?.is === 'node' && schema.types?.valueType(declared)) || ANY_VALUES);
    const { min, max } = countOf(nodes);
    // The nodes are atomized one at a time, so that they can be streamed.
    if (max > 1) return ir.map(nodes, (node) => ir.call('atomize', [node], each));
    const type = typed(each.items, min > 0 ? each.min : 0, each.max, { declared: each.declared });
    return ir.call('atomize', [ir.first(nodes)], type);
  });
}

export function atomized(value: Expr, statics: SyntaxContext): Expr {
  return ir.atomize(withTypedValues(value, statics));
}
