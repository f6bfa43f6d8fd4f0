import { derivesFrom, type GeneralizedAtomicType } from '../../xdm/atomic-type.ts';
import { castable, castText } from '../../xdm/cast.ts';
import { doubleOf, type Numeric } from '../../xdm/numeric.ts';
import { atomicSequence } from '../../xdm/sequence-type.ts';
import * as ir from './build.ts';
import type { Expr } from './expr.ts';
import { Is, one, only, type StaticType, staticTypeOf } from './static-type.ts';

/** Untyped values, and the nodes that atomize to one. */
export const UNTYPED = Is.Untyped | Is.Parent | Is.Attribute | Is.Text;
export const INTEGERS = Is.Integer | Is.DerivedInteger;
export const DECIMAL = one(Is.Decimal);

/** Applies an operation to the item of a value that has at most one. */
export function ifPresent(value: Expr, operation: (item: Expr) => Expr): Expr {
  if (value.type.max === 0) return value;
  return value.type.min === 1 ? operation(value) : ir.map(value, operation);
}

/** A constant, from a literal that is valid for its type. */
export function atomicLiteral(text: string, type: GeneralizedAtomicType): Expr {
  const value = castText(text, type);
  if (typeof value === 'string') return ir.string(value);
  if (typeof value === 'boolean') return ir.bool(value);
  if (typeof value !== 'object') return ir.integer(value);
  if (value.type === 'double') return ir.double(doubleOf(value as Numeric));
  return ir.constant('atomicLiteral', [text, type], castResultType(type));
}

/** The digits of an integer or decimal that is known before the program runs. */
export function exactLiteral(expr: Expr): string | undefined {
  if (expr.kind === 'literal') return only(expr.type, Is.Integer) ? String(expr.value) : undefined;
  const isDecimal = expr.kind === 'constant' && expr.name === 'atomicLiteral' && expr.args[1] === 'decimal';
  return isDecimal ? String(expr.args[0]) : undefined;
}

/** A cast gives the very type that it names, never one derived from it. */
function castResultType(type: GeneralizedAtomicType): StaticType {
  if (type === 'decimal') return DECIMAL;
  if (type === 'string' || type === 'integer') return one(type === 'string' ? Is.String : Is.Integer);
  return staticTypeOf(atomicSequence(type));
}

/** Casts one atomic value or node, by a direct call where its static type allows. `namespaces` is for `xs:QName`. */
export function castItem(item: Expr, type: GeneralizedAtomicType, namespaces?: Expr): Expr {
  if (type === 'string') return ir.stringOf(item);
  if (type === 'untypedAtomic') return ir.call('bareValue', [ir.stringOf(item)], one(Is.Untyped));
  const result = castResultType(type);
  if (!result.declared && only(item.type, result.items)) return item;
  const isText = only(item.type, Is.Node | Is.Untyped | Is.String | Is.DerivedString);
  const literal = isText && item.kind === 'literal' ? String(item.value) : exactLiteral(item);
  const isSameValue = isText || (type !== 'boolean' && derivesFrom(type, 'numeric') && type !== 'numeric');
  if (literal !== undefined && isSameValue && !namespaces && castable(literal, type)) {
    return atomicLiteral(literal, type);
  }
  const direct = isText ? castTextDirectly(item, type) : castNumberDirectly(item, type);
  if (direct) return direct;
  const args = [isText ? ir.stringOf(item) : ir.atomize(item), ir.string(type), namespaces ?? ir.absent()] as const;
  if (type === 'double') return ir.call('doubleOf', [ir.call('cast', args, one(Is.Numeric))]);
  return ir.call(isText ? 'castText' : 'cast', args, result);
}

function castTextDirectly(item: Expr, type: GeneralizedAtomicType): Expr | undefined {
  if (type === 'integer') return ir.call('textToInteger', [ir.stringOf(item)]);
  if (type === 'decimal') return ir.call('textToDecimal', [ir.stringOf(item)]);
  if (type !== 'double') return undefined;
  const strictly = (text: Expr): Expr => ir.call('textToDouble', [ir.stringOf(text)]);
  const source = item.kind === 'atomize' ? item.operand : item;
  if (!only(source.type, Is.Node)) return strictly(item);
  // `number()` reads a node's bytes without making a string. Only if it gives NaN is the strict cast needed, to tell a
  // real NaN from an invalid literal.
  return ir.using('node', source, (node) =>
    ir.using('number', ir.numberOf(node), (number) => {
      const test = ir.make({ kind: 'comparison', rules: 'value', operator: '=', left: number, right: number });
      return ir.decision([{ test, body: number }], strictly(node));
    }),
  );
}

function castNumberDirectly(item: Expr, type: GeneralizedAtomicType): Expr | undefined {
  if (!only(item.type, Is.Numeric)) return undefined;
  if (type === 'integer') return ir.call('integerOf', [item]);
  if (type === 'decimal') return ir.call('decimalOf', [item]);
  if (type !== 'double') return undefined;
  return only(item.type, Is.Integer) ? ir.numberOf(item) : ir.call('doubleOf', [item]);
}

/** Casts each item of a sequence of atomic values or nodes. */
export function castEach(value: Expr, type: GeneralizedAtomicType): Expr {
  const result = castResultType(type);
  if (!result.declared && only(value.type, result.items)) return value;
  const source = value.kind === 'atomize' && only(value.operand.type, Is.Node) ? value.operand : value;
  const cast = (item: Expr): Expr => castItem(item, type);
  return source.type.max < 2 ? ifPresent(source, cast) : ir.map(source, cast);
}
