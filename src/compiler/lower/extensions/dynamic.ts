import { FUNCTION_PREFIXES } from '../../../functions/prefixes.ts';
import { ANY_SEQUENCE } from '../../../xdm/sequence-type.ts';
import { expanded } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { HOST, Is, typed } from '../../ir/static-type.ts';
import { focusArguments } from '../compilation.ts';
import { requireNodes } from '../conversion.ts';
import type { Package } from '../packages/package.ts';
import type { Callable, Scope } from '../scope.ts';

const MOST_PARAMETERS = 9;

function siteWith(locals: Record<string, Expr>, scope: Scope): Expr {
  return ir.record({ context: ir.ref(scope.context), site: ir.data(scope.site), locals: ir.record(locals) });
}

/**
 * The static context and the local variables of a call. The functions of this file need those, which is why they are
 * not in the library.
 */
function callSite(scope: Scope): Expr {
  const locals: Record<string, Expr> = {};
  for (let local = scope.locals; local; local = local.outer) {
    if (local.variable.type !== HOST) locals[local.key] ??= ir.ref(local.variable);
  }
  return siteWith(locals, scope);
}

const evaluate: Callable['call'] = ([text], scope) =>
  ir.call('evaluateText', [callSite(scope), ir.stringOf(text), ...focusArguments(scope)]);

/** Saxon 9's function sees no local variable, but its further arguments as `$p1` to `$p9`. */
const evaluateWithParameters: Callable['call'] = ([text, ...given], scope) => {
  const locals = Array.from({ length: MOST_PARAMETERS }, (_, i) => [
    expanded({ uri: '', local: `p${i + 1}` }),
    given[i] ?? ir.empty(),
  ]);
  const site = siteWith(Object.fromEntries(locals), scope);
  return ir.call('evaluateOrFail', [site, ir.stringOf(text), ...focusArguments(scope)]);
};

const store: Callable['call'] = ([text], scope) => ir.call('storeExpression', [callSite(scope), ir.stringOf(text)]);

const map: Callable['call'] = ([input, text], scope) => {
  const nodes = ir.call('toArray', [requireNodes(input, 'XPTY0004', 'the first argument of dyn:map()')]);
  const type = typed(Is.Node, 0, 2, { ordered: true });
  return ir.call('mapByText', [callSite(scope), nodes, ir.stringOf(text)], type);
};

export function declareDynamicFunctions(owner: Package): void {
  const declare = (prefix: string, local: string, count: number, call: Callable['call'], most = count): void => {
    owner.extensionFunctions.set(`Q{${FUNCTION_PREFIXES[prefix]}}${local}`, (arity = count) => {
      if (arity < count || arity > most) return undefined;
      return {
        signature: { parameters: Array.from({ length: arity }, () => ANY_SEQUENCE), result: ANY_SEQUENCE },
        call,
      };
    });
  };
  declare('dyn', 'evaluate', 1, evaluate);
  declare('dyn', 'map', 2, map);
  declare('saxon', 'evaluate', 1, evaluate);
  declare('saxon', 'eval', 1, evaluate);
  declare('saxon', 'expression', 1, store);
  declare('saxon9', 'evaluate', 1, evaluateWithParameters, 1 + MOST_PARAMETERS);
  if (!owner.dialect.hasOtherVendorsExtensions) return;
  declare('xalan', 'evaluate', 1, evaluate);
  declare('xalan-class', 'evaluate', 1, evaluate);
}
