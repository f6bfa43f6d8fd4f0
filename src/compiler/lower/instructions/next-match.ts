import * as ir from '../../ir/build.ts';
import { Effect, type Expr } from '../../ir/expr.ts';
import { HOST, INTEGER, PUSHED } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { focusArguments } from '../compilation.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { calleeContext } from './callee-context.ts';
import { knownMode } from './current-mode.ts';
import { asRecord, withParameters } from './with-param.ts';

/** It serves for `xsl:apply-imports` too: the element's name tells the runtime which rules to search. */
export function lowerNextMatch(element: StyleElement, scope: Scope): Expr {
  const mode = scope.focus?.item.type.min === 1 ? knownMode(element, packageOf(scope)) : undefined;
  const search = (context: Expr, parameters: Expr, range: Expr): Expr => {
    const args = [...focusArguments(scope), context, parameters];
    const bounds = ['from', 'to'].map((bound) => ir.field(range, bound, INTEGER));
    if (mode) return ir.invoke(mode.searchUnit, [...args, ...bounds]);
    return ir.runtime('applyOverridden', [ir.output(), range, ...args], PUSHED, Effect.Acts);
  };
  return withParameters(element, scope, (values, given) =>
    ir.using('context', calleeContext(element, given, scope), (context) => {
      const range = ir.at(
        element.span,
        ir.runtime('overriddenRules', [context, ir.string(element.name.local)], HOST, Effect.Acts),
      );
      return ir.using('range', range, (each) => ir.at(element.span, search(context, asRecord(values), each)));
    }),
  );
}
