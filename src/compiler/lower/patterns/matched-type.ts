import type { NodeType } from '../../../xdm/sequence-type.ts';
import type { SchemaTypes } from '../../xpath/schema-context.ts';
import type { Syntax } from '../../xpath/syntax.ts';

/** The type that the schema gives to all that a pattern matches. Undefined if a match may be untyped. */
export function matchedType(syntax: Syntax, types: SchemaTypes): NodeType | undefined {
  if (syntax.kind === 'filter') return matchedType(syntax.base, types);
  if (syntax.kind === 'step') return syntax.test.lineage || syntax.test.declarations ? syntax.test : undefined;
  if (syntax.kind !== 'path') return undefined;
  const { left, right } = syntax;
  const own = matchedType(right, types);
  if (own || right.kind !== 'step') return own;
  const parent = matchedType(left, types);
  const item = parent && types.stepType(parent, right.axis, right.test)?.item;
  return item?.is === 'node' ? item : undefined;
}
