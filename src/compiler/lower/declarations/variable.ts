import type { Rules } from '../../../xdm/dialect.ts';
import { allowsEmpty } from '../../../xdm/sequence-type.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { convert } from '../conversion.ts';
import { inTemporaryState } from '../instructions/dynamic-context.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { convertResult } from '../typed-branches.ts';

/** The value of a variable-binding element, converted to its type (XSLT 3.0, 9.3). */
export function lowerVariableValue(element: StyleElement, scope: Scope, code = 'XTTE0570'): Expr {
  const { declaredType, children, settings } = element;
  const select = element.attribute('select');
  if (select && children.length > 0)
    element.fail('XTSE0620', `xsl:${element.name.local} has both a select attribute and content`);
  if (!select && !declaredType && children.length === 0) return ir.string('');
  const value = inTemporaryState(scope, (inner) =>
    select
      ? lowerXPath(element, select, inner)
      : ir.capture(declaredType ? 'sequence' : 'document', lowerSequenceConstructor(element, inner), settings.baseUri),
  );
  if (!declaredType) return value;
  return ir.at(
    element.span,
    convertResult(
      value,
      declaredType,
      { code, role: `the value of $${lexical(element.declaredName)}` },
      packageOf(scope).compilation.options,
    ),
  );
}

/** Whether an `xsl:param` needs a value, because it says so or because its default cannot have its type. */
export function isMandatory(element: StyleElement): boolean {
  if (element.flag('required')) return true;
  const type = element.attribute('select') || element.children.length > 0 ? undefined : element.declaredType;
  return type !== undefined && !allowsEmpty(type);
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
      declaredType ? ir.at(element.span, convert(value, declaredType, role)) : value,
      otherwise,
    );
  });
}

/** An element's `xsl:param` children, which must have different names. */
export function parametersOf(element: StyleElement, rules: Rules): StyleElement[] {
  const parameters = element.elements('param');
  const keys = new Set<string>();
  for (const parameter of parameters) {
    const name = parameter.declaredName;
    if (keys.has(expanded(name)) && rules !== 'xsltproc') {
      parameter.fail('XTSE0580', `there is already a parameter named $${lexical(name)}`);
    }
    keys.add(expanded(name));
  }
  return parameters;
}
