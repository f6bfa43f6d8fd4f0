import { atomicSequence } from '../../../xdm/sequence-type.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { SyntaxOf } from '../../xpath/syntax.ts';
import { convert } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { atomized } from '../typed-values.ts';
import { lowerExpression } from './expression.ts';

export function lowerMap({ entries }: SyntaxOf<'map'>, scope: Scope): Expr {
  const pairs = entries.flatMap(({ key, value }) => [
    convert(
      lowerExpression(key, scope),
      atomicSequence('anyAtomicType'),
      { code: 'XPTY0004', role: "a map's key" },
      scope.statics,
    ),
    lowerExpression(value, scope),
  ]);
  const code = scope.surroundings.library.language === 'XSLT' ? 'XTDE3365' : 'XQDY0137';
  return ir.call('mapOfPairs', [ir.list(pairs), ir.string(code)]);
}

export function lowerSquareArray({ members }: SyntaxOf<'squareArray'>, scope: Scope): Expr {
  return ir.call('squareArray', [ir.list(members.map((member) => lowerExpression(member, scope)))]);
}

export function lowerCurlyArray({ content }: SyntaxOf<'curlyArray'>, scope: Scope): Expr {
  return ir.call('curlyArray', [lowerExpression(content, scope)]);
}

export function lowerLookup({ base, key }: SyntaxOf<'lookup'>, scope: Scope): Expr {
  const input = lowerExpression(base, scope);
  if (!key) return ir.call('lookupAll', [input, ir.data(scope.dialect.ordersMapsByHash)]);
  return ir.call('lookup', [input, atomized(lowerExpression(key, scope), scope.statics)]);
}
