import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { modeKey } from '../../xslt/mode-names.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { type Package, packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { ancestorsOf } from './ancestors.ts';
import { modeTokens } from './current-mode.ts';

function isDeclaredStreamable(element: StyleElement, owner: Package): boolean {
  if (!element.is('template')) return element.is('source-document') && element.flag('streamable') === true;
  const modes = element.attribute('match') ? modeTokens(element).filter((token) => token !== '#all') : [];
  return modes.some((token) => owner.mode(modeKey(element, token)).properties.streamable === 'yes');
}

/**
 * The context for the templates that an instruction invokes. It hides the current merge group and, inside a
 * declared-streamable construct, the current group (XSLT 3.0, 14.2.1 and 15.6).
 */
export function calleeContext(element: StyleElement, context: Expr, scope: Scope): Expr {
  const owner = packageOf(scope);
  const around = ancestorsOf(element);
  const hidesGroup = owner.uses('for-each-group') && around.some((each) => isDeclaredStreamable(each, owner));
  const inner = hidesGroup ? ir.call('Context.withGroup', [context, ir.absent()]) : context;
  return around.some((each) => each.is('merge-action'))
    ? ir.call('Context.withMergeGroup', [inner, ir.absent()])
    : inner;
}
