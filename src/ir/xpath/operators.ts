import { Code, fail } from '../../diagnostics/error.ts';
import type { SyntaxOf } from '../../xpath/syntax.ts';
import * as ir from '../build.ts';
import type { Expr } from '../expr.ts';
import type { Scope } from '../scope.ts';
import { lowerExpression } from './expression.ts';

export function lowerNumber({ type, text, span }: SyntaxOf<'number'>, scope: Scope): Expr {
  if (scope.rules !== '3.0' || type === 'double') return ir.double(Number(text));
  if (type === 'decimal') fail(Code.Unsupported, 'decimals are not supported', span);
  return ir.integer(Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text));
}

export function lowerComparison({ operator, left, right }: SyntaxOf<'generalComparison'>, scope: Scope): Expr {
  const [a, b] = [left, right].map((operand) => ir.unordered(lowerExpression(operand, scope)));
  const rules = scope.statics.backwardsCompatible ? 'compatible' : 'general';
  return ir.make({ kind: 'comparison', rules, operator, left: a, right: b });
}

export function lowerArithmetic({ operator, left, right, span }: SyntaxOf<'arithmetic'>, scope: Scope): Expr {
  if (!scope.statics.backwardsCompatible) fail(Code.Unsupported, 'typed arithmetic is not supported', span);
  const [a, b] = [left, right].map((operand) => ir.numberOf(lowerExpression(operand, scope)));
  return ir.make({ kind: 'arithmetic', operator, left: a, right: b });
}

export function lowerUnary({ negative, operand, span }: SyntaxOf<'unary'>, scope: Scope): Expr {
  if (!scope.statics.backwardsCompatible) fail(Code.Unsupported, 'typed arithmetic is not supported', span);
  const value = ir.numberOf(lowerExpression(operand, scope));
  if (!negative) return value;
  if (value.kind === 'literal') return ir.double(-Number(value.value));
  return ir.make({ kind: 'arithmetic', operator: '*', left: ir.double(-1), right: value });
}
