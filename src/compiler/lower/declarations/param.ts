import type { Dialect } from '../../../dialect/dialect.ts';
import { allowsEmpty } from '../../../xdm/sequence-type.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { ANY } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { convert } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { lowerVariableValue } from './variable.ts';

/** Whether an `xsl:param` needs a value, because it says so or because its default cannot have its type. */
export function isMandatory(element: StyleElement): boolean {
  if (element.flag('required')) return true;
  const type = element.attribute('select') || element.children.length > 0 ? undefined : element.declaredType;
  return type !== undefined && !allowsEmpty(type);
}

/** What the transformation was given for a stylesheet parameter, if anything. */
export function suppliedParameter({ context }: Pick<Scope, 'context'>, key: string): Expr {
  return ir.field(ir.field(ir.field(ir.ref(context), 'run'), 'parameters'), key, ANY);
}

/** The value of an `xsl:param`: what is `given`, converted, if that was supplied, or else its default. */
export function lowerParameter(element: StyleElement, given: Expr, scope: Scope): Expr {
  const { declaredType } = element;
  const name = `$${lexical(element.declaredName)}`;
  const code = element.flag('required') && !element.parent?.is('template') ? 'XTDE0050' : 'XTDE0700';
  const otherwise = isMandatory(element)
    ? ir.at(element.span, ir.raise(code, `no value is supplied for ${name}`))
    : lowerVariableValue(element, scope, 'XTTE0600');
  return ir.using('given', given, (value) => {
    const role = { code: 'XTTE0590', role: `the value supplied for ${name}` };
    return ir.ifElse(
      ir.supplied(value),
      declaredType ? ir.at(element.span, convert(value, declaredType, role, element.settings)) : value,
      otherwise,
    );
  });
}

/** An element's `xsl:param` children, which must have different names. */
export function parametersOf(element: StyleElement, dialect: Dialect): StyleElement[] {
  const parameters = element.elements('param');
  const keys = new Set<string>();
  for (const parameter of parameters) {
    const name = parameter.declaredName;
    if (keys.has(expanded(name)) && !dialect.toleratesClashingDeclarations) {
      parameter.fail('XTSE0580', `there is already a parameter named $${lexical(name)}`);
    }
    keys.add(expanded(name));
  }
  return parameters;
}
