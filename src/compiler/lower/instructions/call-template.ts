import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { focusArguments } from '../compilation.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { calleeContext } from './callee-context.ts';
import { withParameters } from './with-param.ts';

function checkParameters(call: StyleElement, declared: ReadonlyMap<string, { element: StyleElement }>): void {
  const given = call.elements('with-param').filter((parameter) => !parameter.flag('tunnel'));
  const template = `the template ${lexical(call.declaredName)}`;
  for (const parameter of given) {
    const name = parameter.declaredName;
    if (!call.settings.backwardsCompatible && !declared.has(expanded(name))) {
      parameter.fail('XTSE0680', `${template} has no parameter named ${lexical(name)}`);
    }
  }
  for (const [key, { element }] of declared) {
    if (element.flag('required') && !given.some(({ declaredName }) => expanded(declaredName) === key)) {
      call.fail('XTSE0690', `${template} needs the parameter ${lexical(element.declaredName)}`);
    }
  }
}

export function lowerCallTemplate(element: StyleElement, scope: Scope): Expr {
  const name = element.declaredName;
  const template = packageOf(scope).templates.get(expanded(name));
  if (!template) {
    const message = `there is no template named ${lexical(name)}`;
    return scope.dialect.defersUnknownNames
      ? ir.at(element.span, ir.raise('XTSE0650', message))
      : element.fail('XTSE0650', message);
  }
  return withParameters(element, scope, (values, context) => {
    if (!template.isFaulty) checkParameters(element, template.parameters);
    const argument = (key: string): Expr => values[key] ?? ir.absent();
    return ir.at(
      element.span,
      template.invoke(focusArguments(scope), calleeContext(element, context, scope), argument),
    );
  });
}
