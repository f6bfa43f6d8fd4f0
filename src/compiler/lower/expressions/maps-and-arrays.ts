import { atomicSequence } from '../../../xdm/sequence-type.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { ANY, Is, one } from '../../ir/static-type.ts';
import type { SyntaxOf } from '../../xpath/syntax.ts';
import { convert } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { lowerExpression } from './expression.ts';

export function lowerMap({ entries }: SyntaxOf<'map'>, scope: Scope): Expr {
  const pairs = entries.flatMap(({ key, value }) => [
    convert(lowerExpression(key, scope), atomicSequence('anyAtomicType'), { code: 'XPTY0004', role: "a map's key" }),
    lowerExpression(value, scope),
  ]);
  const code = scope.surroundings.library.language === 'XSLT' ? 'XTDE3365' : 'XQDY0137';
  return ir.runtime('mapOfPairs', [ir.list(pairs), ir.string(code)], one(Is.Map));
}

export function lowerSquareArray({ members }: SyntaxOf<'squareArray'>, scope: Scope): Expr {
  return ir.runtime('squareArray', [ir.list(members.map((member) => lowerExpression(member, scope)))], one(Is.Array));
}

export function lowerCurlyArray({ content }: SyntaxOf<'curlyArray'>, scope: Scope): Expr {
  return ir.runtime('curlyArray', [lowerExpression(content, scope)], one(Is.Array));
}

export function lowerLookup({ base, key }: SyntaxOf<'lookup'>, scope: Scope): Expr {
  const input = lowerExpression(base, scope);
  if (!key) return ir.runtime('lookupAll', [input, ir.data(scope.dialect.ordersMapsByHash)], ANY);
  return ir.runtime('lookup', [input, ir.atomize(lowerExpression(key, scope))], ANY);
}
