import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { INTEGER } from '../../ir/static-type.ts';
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
  const instruction = element.is('next-match') ? 'next-match' : 'apply-imports';
  const search = (context: Expr, parameters: Expr, range: Expr): Expr => {
    const [item, position, size] = focusArguments(scope);
    const args = [item, position, size, context, parameters] as const;
    const bounds = ['from', 'to'].map((bound) => ir.field(range, bound, INTEGER));
    if (mode) return ir.invoke(mode.searchUnit, [...args, ...bounds]);
    return ir.call('applyOverridden', [ir.output(), range, ...args]);
  };
  return withParameters(element, scope, (values, given) =>
    ir.using('context', calleeContext(element, given, scope), (context) => {
      const range = ir.at(element.span, ir.call('overriddenRules', [context, ir.string(instruction)]));
      return ir.using('range', range, (each) => ir.at(element.span, search(context, asRecord(values), each)));
    }),
  );
}
