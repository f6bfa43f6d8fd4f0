import { lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerXPath } from '../attributes.ts';
import { inTemporaryState } from '../instructions/dynamic-context.ts';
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
    convertResult(value, declaredType, { code, role: `the value of $${lexical(element.declaredName)}` }, scope),
  );
}
