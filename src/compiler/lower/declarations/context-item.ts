import type { SequenceType } from '../../../xdm/sequence-type.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { treat } from '../conversion.ts';
import type { Focus } from '../scope.ts';

/** What an `xsl:context-item` or `xsl:global-context-item` says. */
export interface ContextItem {
  readonly use: string;
  readonly type: SequenceType['item'];
}

export function contextItemOf(element: StyleElement | undefined): ContextItem {
  const use = element?.token('use') ?? 'optional';
  const type = element?.declaredType;
  if (element && type && use === 'absent') {
    element.fail(element.is('context-item') ? 'XTSE3088' : 'XTSE3089', 'a context item that is absent has no type');
  }
  if (element && type && (!type.item || type.occurrence !== '')) {
    element.fail('XTSE0020', 'the type of a context item must be an item type');
  }
  if (element?.is('context-item') && use === 'absent' && !element.parent?.attribute('name')) {
    element.fail('XTSE0020', 'a template rule always has a context item');
  }
  return { use, type: type?.item };
}

/** Checks the context item against its declaration, and lowers a body with the focus that the declaration allows. */
export function withContextItem(
  { use, type }: ContextItem,
  focus: Focus,
  missingCode: string,
  lower: (focus: Focus | undefined) => Expr,
): Expr {
  if (use === 'absent') return lower(undefined);
  if (use === 'optional' && !type) return lower(focus);
  const given = ir.ref(focus.item);
  const required: SequenceType = { item: type ?? { is: 'item' }, occurrence: use === 'required' ? '' : '?' };
  const checked = treat(given, required, { code: 'XTTE0590', role: 'the context item' });
  const value =
    use === 'required'
      ? ir.ifElse(ir.exists(given), checked, ir.raise(missingCode, 'a context item is required'))
      : checked;
  const item = ir.variableFor('item', value);
  return ir.sequence([forErrors(value), ir.bind(item, value, lower({ ...focus, item }))]);
}

/** Evaluates an expression only for the errors that it may raise. */
export function forErrors(value: Expr): Expr {
  return ir.call('discard', [value]);
}
