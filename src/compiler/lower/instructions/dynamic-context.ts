import type { Context } from '../../../runtime/context.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, type Giving, Variable } from '../../ir/expr.ts';
import { HOST } from '../../ir/static-type.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';

export type Lowering = (scope: Scope) => Expr;

/** Lowers `body` under a context that `change` derives from the current one. It is built only if the body uses it. */
export function inContext(scope: Scope, change: (context: Expr) => Giving<Context>, body: Lowering): Expr {
  const context = new Variable('context', HOST);
  const inner = body(scope.with({ context }));
  return context.used ? ir.bind(context, change(ir.ref(scope.context)), inner) : inner;
}

/** For what is evaluated in temporary output state (XSLT 3.0, 25.2). */
export function inTemporaryState(scope: Scope, body: Lowering): Expr {
  const owner = packageOf(scope);
  const matters =
    scope.dialect.hasTemporaryOutputState &&
    ['result-document', 'try', 'disable-output-escaping'].some((each) => owner.uses(each));
  return matters ? inContext(scope, (context) => ir.call('Context.inTemporaryState', [context]), body) : body(scope);
}

/** For an instruction that changes the focus, and so has no current template rule inside it (XSLT 3.0, 6.8). */
export function withoutCurrentRule(scope: Scope, body: Lowering): Expr {
  const owner = packageOf(scope);
  const isKept = owner.uses('apply-imports') || owner.uses('next-match');
  return isKept
    ? inContext(scope, (context) => ir.call('Context.withRule', [context, ir.absent()]), body)
    : body(scope);
}

/** Lowers `body` with one item as the focus. */
export function withSingletonFocus(scope: Scope, item: Expr, body: Lowering): Expr {
  const loop = ir.loopOver(item);
  return withoutCurrentRule(scope, (inner) => ir.forEach(loop, body(inner.with({ focus: loop }))));
}
