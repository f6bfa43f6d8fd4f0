import { CODEPOINT_URI } from '../../../xdm/collation.ts';
import { castEach, INTEGERS, ifPresent, UNTYPED } from '../../ir/atomic-item.ts';
import * as ir from '../../ir/build.ts';
import { argumentsOf } from '../../ir/call.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, only } from '../../ir/static-type.ts';
import type { GeneralOperator, SyntaxOf } from '../../xpath/syntax.ts';
import { atMostOneAtomic } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { withTypedValues } from '../typed-values.ts';
import { isCompatible } from './arithmetic.ts';
import { lowerExpression } from './expression.ts';
import { namespacesForCast } from './types.ts';

const VALUE_OPERATORS = { eq: '=', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' } as const;
const REVERSED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;
const TEXT = Is.Node | Is.Textual;

/** Undefined if the default collation is the codepoint one, or if no strings can meet. */
function collationBetween(a: Expr, b: Expr, { statics }: Scope): Expr | undefined {
  if (statics.defaultCollation === CODEPOINT_URI || only(a.type, Is.Numeric) || only(b.type, Is.Numeric)) {
    return undefined;
  }
  return ir.call('collationFor', [ir.string(statics.defaultCollation), ir.data(statics.baseUri)]);
}

/** Makes the casts and promotions that static types decide, so that JavaScript's operators can do the rest. */
function promoted(value: Expr, other: Expr, castsUntyped: boolean): Expr {
  const both = (items: number): boolean => only(value.type, items) && only(other.type, items);
  if (value.type.max === 0 || other.type.max === 0) return value;
  if (both(TEXT)) return only(value.type, Is.Node | Is.String | Is.Untyped) ? value : castEach(value, 'string');
  if (both(INTEGERS)) return castEach(value, 'integer');
  const untyped = castsUntyped ? UNTYPED : 0;
  const isNumber = ({ type }: Expr): boolean => only(type, Is.Numeric);
  const isDouble = ({ type }: Expr): boolean => only(type, Is.Double) || only(type, untyped);
  const areDoubles = (isDouble(value) && isNumber(other)) || (isNumber(value) && isDouble(other));
  return areDoubles ? castEach(value, 'double') : value;
}

/** Whether a value is likely to be short, so that nested loops over it and another are not quadratic. */
function isShort(value: Expr): boolean {
  if (value.type.max < 2) return true;
  if (value.kind === 'sequence') return value.items.every(isShort);
  return value.kind === 'axis' && (value.axis === 'child' || value.axis === 'attribute');
}

function isOptionalNumber({ type }: Expr): boolean {
  return type.min === 0 && type.max === 1 && only(type, Is.Numeric);
}

export function lowerComparison({ operator, left, right }: SyntaxOf<'generalComparison'>, scope: Scope): Expr {
  return compareGenerally(operator, lowerExpression(left, scope), lowerExpression(right, scope), scope);
}

export function compareGenerally(operator: GeneralOperator, left: Expr, right: Expr, scope: Scope): Expr {
  const compatible = isCompatible(scope);
  // By XPath 1.0's rules, an operand that is compared with a boolean is not atomized. That is decided at run time.
  const mayMeetBoolean =
    compatible && scope.statics.schema?.isAware && (left.type.items | right.type.items) & Is.Boolean;
  const [a, b] = [left, right]
    .map(ir.unordered)
    .map((side) => (mayMeetBoolean ? side : withTypedValues(side, scope.statics)));
  const [leftEnds, rightEnds] = [a, b].map((operand) => (compatible ? undefined : argumentsOf(operand, 'range')));
  if (rightEnds) return ir.call('rangeComparison', [ir.string(operator), a, ...rightEnds]);
  if (leftEnds) return ir.call('rangeComparison', [ir.string(REVERSED[operator]), b, ...leftEnds]);
  const collation = collationBetween(a, b, scope);
  const mayCast = (x: Expr, y: Expr): boolean =>
    (x.type.items & (UNTYPED | Is.Array)) !== 0 && (y.type.items & (Is.OtherAtomic | Is.Array)) !== 0;
  const namespaces =
    !scope.dialect.hasXPath1Values && (mayCast(a, b) || mayCast(b, a)) ? namespacesForCast(scope) : undefined;
  if (mayMeetBoolean || !(isShort(ir.unordered(left)) || isShort(ir.unordered(right)))) {
    const args = [ir.string(operator), a, b, collation ?? ir.absent(), namespaces ?? ir.absent()] as const;
    return compatible
      ? ir.call('compatibleComparison', [ir.conversions(), ...args])
      : ir.call('generalComparison', args);
  }
  const shared = { kind: 'comparison', operator, collation, namespaces } as const;
  if (compatible) return ir.make({ ...shared, rules: 'compatible', left: a, right: b });
  // Casting an untyped value may fail, so it is cast only if there is certainly a number to compare it with.
  const compare = (x: Expr, y: Expr): Expr => {
    const castsUntyped = (only(x.type, UNTYPED) ? y : x).type.min === 1;
    return ir.make({
      ...shared,
      rules: 'general',
      left: promoted(x, y, castsUntyped),
      right: promoted(y, x, castsUntyped),
    });
  };
  if (only(a.type, UNTYPED) && isOptionalNumber(b)) return ir.some(b, (y) => compare(a, y));
  return only(b.type, UNTYPED) && isOptionalNumber(a) ? ir.some(a, (x) => compare(x, b)) : compare(a, b);
}

export function lowerValueComparison(syntax: SyntaxOf<'valueComparison'>, scope: Scope): Expr {
  const operator: GeneralOperator = VALUE_OPERATORS[syntax.operator];
  const role = `an operand of "${syntax.operator}"`;
  const a = atMostOneAtomic(lowerExpression(syntax.left, scope), role, scope.statics);
  const b = atMostOneAtomic(lowerExpression(syntax.right, scope), role, scope.statics);
  const collation = collationBetween(a, b, scope);
  // Between texts the two kinds of comparison agree, and a general one can compare nodes without atomizing them.
  const areTexts = only(a.type, TEXT) && only(b.type, TEXT);
  const compare = (x: Expr, y: Expr): Expr => {
    const [left, right] = [promoted(x, y, false), promoted(y, x, false)].map((side) =>
      areTexts ? side : ir.atomize(side),
    );
    return ir.make({ kind: 'comparison', rules: areTexts ? 'general' : 'value', operator, left, right, collation });
  };
  const isDirect = areTexts || (only(a.type, Is.Numeric) && only(b.type, Is.Numeric));
  return isDirect ? ifPresent(a, (x) => ifPresent(b, (y) => compare(x, y))) : compare(a, b);
}
