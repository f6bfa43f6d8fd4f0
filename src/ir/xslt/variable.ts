import { allowsEmpty } from '../../xdm/sequence-type.ts';
import { lexical } from '../../xml/names.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import * as ir from '../build.ts';
import { convert } from '../conversion.ts';
import type { Expr } from '../expr.ts';
import type { Scope } from '../scope.ts';
import { lowerXPath } from './attributes.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';

/** The value of a variable-binding element, converted to its type (XSLT 3.0, 9.3). */
export function lowerVariableValue(element: StyleElement, scope: Scope, code = 'XTTE0570'): Expr {
  const { declaredType, children, settings } = element;
  const select = element.attribute('select');
  if (select && children.length > 0)
    element.fail('XTSE0620', `xsl:${element.name.local} has both a select attribute and content`);
  if (!select && !declaredType && children.length === 0) return ir.string('');
  const value = select
    ? lowerXPath(element, select, scope)
    : ir.capture(declaredType ? 'sequence' : 'document', lowerSequenceConstructor(element, scope), settings.baseUri);
  if (!declaredType) return value;
  return ir.at(
    element.span,
    convert(value, declaredType, { code, role: `the value of $${lexical(element.declaredName)}` }),
  );
}

/** The value of an `xsl:param`: what is `given`, converted, if that was supplied, or else its default. */
export function lowerParameter(element: StyleElement, given: Expr, scope: Scope): Expr {
  const { declaredType } = element;
  const name = `$${lexical(element.declaredName)}`;
  const hasDefault = element.attribute('select') || element.children.length > 0;
  const isMandatory = element.flag('required') || (declaredType && !hasDefault && !allowsEmpty(declaredType));
  const otherwise = isMandatory
    ? ir.at(
        element.span,
        ir.raise(element.parent?.is('template') ? 'XTDE0700' : 'XTDE0050', `no value is supplied for ${name}`),
      )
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
