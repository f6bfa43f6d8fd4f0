import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { Syntax, SyntaxOf } from '../../xpath/syntax.ts';
import { emptyBranch, lastBranch, lowerDecision, type PendingBranch } from '../decisions.ts';
import type { Scope } from '../scope.ts';
import { lowerExpression } from './expression.ts';

export function lowerIfExpression({ branches, otherwise, span }: SyntaxOf<'if'>, scope: Scope): Expr {
  const pending = branches.map(
    ({ test, body }): PendingBranch => ({
      span: test.span,
      parseTest: () => test,
      lowerTest: () => lowerExpression(test, scope),
      lowerBody: () => lowerExpression(body, scope),
    }),
  );
  const last = otherwise ? lastBranch(otherwise.span, () => lowerExpression(otherwise, scope)) : emptyBranch(span);
  return lowerDecision({ kind: 'xpath-if', span }, [...pending, last], scope);
}

/** `a otherwise b` is `let $a := a return if (exists($a)) then $a else b`. */
function lowerAlternatives([first, ...rest]: readonly Syntax[], scope: Scope): Expr {
  const value = lowerExpression(first, scope);
  if (rest.length === 0) return value;
  const variable = ir.variableFor('preferred', value);
  const { span } = first;
  const present: PendingBranch = {
    span,
    parseTest: () => first,
    lowerTest: () => ir.exists(ir.ref(variable)),
    // Here it is known not to be empty, which may spare a type check.
    lowerBody: () => ({ ...ir.ref(variable), type: { ...variable.type, min: variable.type.max > 0 ? 1 : 0 } }),
  };
  const absent = lastBranch(rest[0].span, () => lowerAlternatives(rest, scope));
  return ir.bind(variable, value, lowerDecision({ kind: 'xpath-otherwise', span }, [present, absent], scope));
}

export function lowerOtherwise({ operands }: SyntaxOf<'otherwise'>, scope: Scope): Expr {
  return lowerAlternatives(operands, scope);
}
