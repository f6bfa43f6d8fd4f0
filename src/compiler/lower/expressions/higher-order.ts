import type { Expr } from '../../ir/expr.ts';
import type { SyntaxOf } from '../../xpath/syntax.ts';
import type { Scope } from '../scope.ts';
import { lowerDynamicCall, lowerFunctionReference, lowerInlineFunction } from './function-items.ts';
import { lowerCurlyArray, lowerLookup, lowerMap, lowerSquareArray } from './maps-and-arrays.ts';

type Structure = SyntaxOf<
  'dynamicCall' | 'functionReference' | 'inlineFunction' | 'map' | 'squareArray' | 'curlyArray' | 'lookup'
>;

/** Lowers the expressions that make and use function items, maps and arrays. */
export function lowerStructure(syntax: Structure, scope: Scope): Expr {
  switch (syntax.kind) {
    case 'dynamicCall':
      return lowerDynamicCall(syntax, scope);
    case 'functionReference':
      return lowerFunctionReference(syntax, scope);
    case 'inlineFunction':
      return lowerInlineFunction(syntax, scope);
    case 'map':
      return lowerMap(syntax, scope);
    case 'squareArray':
      return lowerSquareArray(syntax, scope);
    case 'curlyArray':
      return lowerCurlyArray(syntax, scope);
    default:
      return lowerLookup(syntax, scope);
  }
}
