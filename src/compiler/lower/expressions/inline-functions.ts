import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, isOne, itemOf, one, only, STRING } from '../../ir/static-type.ts';
import type { Scope } from '../scope.ts';
import { atomized } from '../typed-values.ts';
import { lowerFunctionLookup } from './function-items.ts';
import { STATIC_FUNCTIONS } from './static-functions.ts';

/**
 * Lowers a call of a library function to IR that does its work directly. The arguments have been converted, and
 * defaults filled in. It returns undefined to leave the call to the function's implementation.
 */
export type Inliner = (args: readonly Expr[], scope: Scope) => Expr | undefined;

function current(scope: Scope): Expr {
  if (!scope.current) return ir.raise('XTDE1360', 'current() is called where there is no context item');
  const item = ir.ref(scope.current);
  return item.type.min === 1 ? item : ir.call('requireCurrent', [item], itemOf(item.type));
}

function number([value]: readonly Expr[], scope: Scope): Expr | undefined {
  return scope.dialect.hasXPath1Values || only(value.type, Is.Atomic & ~Is.OtherAtomic & ~Is.AnyUri & ~Is.Float)
    ? ir.numberOf(value)
    : undefined;
}

function stringJoin([values, separator]: readonly Expr[]): Expr | undefined {
  return separator?.kind === 'literal' && values.type.max < 2 ? ir.stringOf(values) : undefined;
}

/** Sums untyped nodes without atomizing them first, if there is no `$zero`. Any other call is left to the library. */
function sum([values, zero]: readonly Expr[]): Expr | undefined {
  const inner = ir.unlocated(values);
  if (zero || inner.kind !== 'atomize' || !only(inner.operand.type, Is.Parent | Is.Attribute | Is.Text))
    return undefined;
  const nodes = ir.call('toArray', [inner.operand]);
  return ir.call('sumOfNodes', [ir.conversions(), nodes], one(Is.Integer | Is.Double));
}

function nameOf(part: 'lexical' | 'local'): Inliner {
  return ([node]) => (isOne(node.type, Is.Node) ? ir.field(ir.field(node, 'name'), part, STRING) : undefined);
}

export const INLINE_FUNCTIONS: ReadonlyMap<string, Inliner> = new Map<string, Inliner>([
  ['fn:position', (_, scope) => scope.contextNumber('position')],
  ['fn:last', (_, scope) => scope.contextNumber('size')],
  ['fn:current', (_, scope) => current(scope)],
  ['fn:true', () => ir.bool(true)],
  ['fn:false', () => ir.bool(false)],
  ['fn:boolean', ([value]) => ir.truth(value)],
  ['fn:not', ([value]) => ir.not(ir.truth(value))],
  ['fn:count', ([value]) => ir.count(value)],
  ['fn:exists', ([value]) => ir.exists(value)],
  ['fn:empty', ([value]) => ir.not(ir.exists(value))],
  ['fn:head', ([value]) => ir.first(value)],
  ['fn:data', ([value], scope) => atomized(value, scope.statics)],
  ['fn:string', ([value]) => ir.stringOf(value)],
  ['fn:number', number],
  ['fn:concat', (values) => ir.concat(values.map(ir.stringOf))],
  ['fn:string-join', stringJoin],
  ['fn:sum', sum],
  ['fn:function-lookup', (args, scope) => lowerFunctionLookup(args, scope)],
  ['fn:name', nameOf('lexical')],
  ['fn:local-name', nameOf('local')],
  ['fn:default-collation', (_, scope) => ir.string(scope.statics.defaultCollation)],
  ...STATIC_FUNCTIONS,
]);
