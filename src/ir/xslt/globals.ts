import { expanded, lexical } from '../../xml/names.ts';
import * as ir from '../build.ts';
import { ANY, Is, one, optional, staticTypeOf } from '../static-type.ts';
import { focusParameters } from './compilation.ts';
import type { Package } from './package.ts';
import { lowerParameter, lowerVariableValue } from './variable.ts';

/** Declares the global variables and parameters. Returns the steps that lower their bodies. */
export function declareGlobals(owner: Package): (() => void)[] {
  const { compilation } = owner;
  return owner.declarations('variable', 'param').map(({ element }) => {
    const name = element.declaredName;
    const focus = focusParameters(owner.rules === '3.0' ? optional(Is.Item) : one(Is.Node));
    const unit = compilation.unit(`$${lexical(name)}`, element.span, false, [focus.item]);
    const { declaredType } = element;
    if (declaredType) unit.type = staticTypeOf(declaredType);
    owner.globals.set(expanded(name), unit);
    return () => {
      const scope = owner.scope(unit, element, focus);
      const given = ir.field(ir.field(ir.field(ir.ref(unit.context), 'run'), 'parameters'), expanded(name), ANY);
      const value = compilation.attempt(element.span, () =>
        element.is('param') ? lowerParameter(element, given, scope) : lowerVariableValue(element, scope),
      );
      unit.body = ir.bind(focus.position, ir.integer(1), ir.bind(focus.size, ir.integer(1), value));
    };
  });
}
