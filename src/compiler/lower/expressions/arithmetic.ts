import { atomicSequence } from '../../../xdm/sequence-type.ts';
import { parseAsXsltproc } from '../../../xdm/xsltproc-numbers.ts';
import { atomicLiteral, castEach, castItem, exactLiteral, INTEGERS, ifPresent, UNTYPED } from '../../ir/atomic-item.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, many, one, only } from '../../ir/static-type.ts';
import type { ArithmeticOperator, SyntaxOf } from '../../xpath/syntax.ts';
import { atMostOneAtomic, convert } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { withTypedValues } from '../typed-values.ts';
import { lowerExpression } from './expression.ts';

const DECIMAL_METHODS = {
  '+': 'Decimal.plus',
  '-': 'Decimal.minus',
  '*': 'Decimal.times',
  div: 'Decimal.dividedBy',
  idiv: 'Decimal.idiv',
  mod: 'Decimal.mod',
} as const;
/** What compatibility mode turns into a double. */
const CONVERTIBLE = Is.Node | (Is.Atomic & ~Is.OtherAtomic & ~Is.AnyUri & ~Is.Float);

export function lowerNumber({ type, text }: SyntaxOf<'number'>, scope: Scope): Expr {
  if (!scope.dialect.hasXPath1Values) return atomicLiteral(text, type);
  return ir.double(scope.dialect.parsesNumbersLikeXsltproc ? parseAsXsltproc(text) : Number(text));
}

export function lowerArithmetic({ operator, left, right }: SyntaxOf<'arithmetic'>, scope: Scope): Expr {
  const [a, b] = [left, right].map((operand) => withTypedValues(lowerExpression(operand, scope), scope.statics));
  if (isCompatible(scope)) return compatibleArithmetic(operator, a, b, scope);
  const role = `an operand of "${operator}"`;
  return arithmetic(operator, operandOf(a, role, scope), operandOf(b, role, scope));
}

export function isCompatible(scope: Scope): boolean {
  return scope.statics.backwardsCompatible || scope.dialect.hasXPath1Values;
}

function operandOf(value: Expr, role: string, { statics }: Scope): Expr {
  const operand = atMostOneAtomic(value, role, statics);
  return only(operand.type, UNTYPED) ? castEach(operand, 'double') : ir.atomize(operand);
}

function compatibleArithmetic(operator: ArithmeticOperator, a: Expr, b: Expr, scope: Scope): Expr {
  if (
    scope.dialect.hasXPath1Values ||
    (only(a.type, CONVERTIBLE) && only(b.type, CONVERTIBLE) && operator !== 'idiv')
  ) {
    return ir.make({ kind: 'arithmetic', operator, left: compatibleDouble(a), right: compatibleDouble(b) });
  }
  const type = one(Is.Double | (operator === 'idiv' ? Is.Integer : Is.Decimal | Is.OtherAtomic));
  return ir.call('compatibleArithmetic', [ir.string(operator), a, b], type);
}

function compatibleDouble(value: Expr): Expr {
  return exactLiteral(value) === undefined ? ir.numberOf(value) : castItem(value, 'double');
}

/** The type to which both operands are promoted, if it is known and has direct operations. */
function commonType({ type: a }: Expr, { type: b }: Expr): 'integer' | 'decimal' | 'double' | undefined {
  const both = (items: number): boolean => only(a, items) && only(b, items);
  const either = (items: number): boolean => only(a, items) || only(b, items);
  if (both(INTEGERS)) return 'integer';
  if (both(INTEGERS | Is.Decimal) && either(Is.Decimal)) return 'decimal';
  return both(Is.Numeric) && either(Is.Double) ? 'double' : undefined;
}

function arithmetic(operator: ArithmeticOperator, a: Expr, b: Expr): Expr {
  const common = a.type.max > 0 && b.type.max > 0 ? commonType(a, b) : undefined;
  if (!common) return ir.make({ kind: 'arithmetic', operator, left: a, right: b });
  const type = common === 'integer' && operator === 'div' ? 'decimal' : common;
  return ifPresent(a, (x) =>
    ifPresent(b, (y) => {
      const [left, right] = [castItem(x, type), castItem(y, type)];
      if (type === 'decimal') {
        return ir.call(DECIMAL_METHODS[operator], [left, right]);
      }
      if (type === 'double' && operator === 'idiv') {
        return ir.call('idivDoubles', [ir.bare(left), ir.bare(right)]);
      }
      return ir.make({ kind: 'arithmetic', operator, left, right });
    }),
  );
}

export function lowerUnary({ negative, operand }: SyntaxOf<'unary'>, scope: Scope): Expr {
  const value = withTypedValues(lowerExpression(operand, scope), scope.statics);
  const role = `the operand of "${negative ? '-' : '+'}"`;
  if (isCompatible(scope)) {
    const isConvertible = scope.dialect.hasXPath1Values || only(value.type, CONVERTIBLE);
    const number = isConvertible ? compatibleDouble(value) : compatibleArithmetic('+', value, ir.double(-0), scope);
    return negative ? negation(number) : number;
  }
  const number = convert(
    operandOf(value, role, scope),
    atomicSequence('numeric', '?'),
    { code: 'XPTY0004', role },
    scope.statics,
  );
  return negative ? ifPresent(number, negation) : number;
}

function negation(number: Expr): Expr {
  const digits = exactLiteral(number);
  if (digits !== undefined && /^[\d.]/.test(digits)) {
    return atomicLiteral(`-${digits}`, number.kind === 'literal' ? 'integer' : 'decimal');
  }
  if (!only(number.type, Is.Double)) return arithmetic('*', ir.integer(-1), number);
  return number.kind === 'literal' ? ir.double(-Number(number.value)) : arithmetic('*', ir.double(-1), number);
}

export function lowerRange({ left, right }: SyntaxOf<'range'>, scope: Scope): Expr {
  const [from, to] = [left, right].map((operand) => {
    const value = lowerExpression(operand, scope);
    const role = { code: 'XPTY0004', role: 'an operand of "to"' };
    return ir.bare(
      convert(isCompatible(scope) ? ir.first(value) : value, atomicSequence('integer', '?'), role, scope.statics),
    );
  });
  return ir.call('range', [from, to], many(Is.Integer));
}
