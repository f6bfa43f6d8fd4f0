import { Code, fail } from '../../../diagnostics/error.ts';
import type { SyntaxOf } from '../../../xpath/syntax.ts';
import type { Expr } from '../../expr.ts';
import type { Scope } from '../../scope.ts';

type Structure = SyntaxOf<
  'dynamicCall' | 'functionReference' | 'inlineFunction' | 'map' | 'squareArray' | 'curlyArray' | 'lookup'
>;

/** Lowers the expressions that make and use function items, maps and arrays. */
export function lowerStructure(syntax: Structure, _scope: Scope): Expr {
  return fail(Code.Unsupported, 'function items, maps and arrays are not supported', syntax.span);
}
