import { ANY_SEQUENCE, atomicSequence, type SequenceType } from '../../../xdm/sequence-type.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { expressionScope, lowerOptionalFlag, lowerOptionalTemplate, lowerXPath } from '../attributes.ts';
import { convert, ONE_NODE } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { withParameters } from './with-param.ts';

const OPTIONAL_ITEM: SequenceType = { item: { is: 'item' }, occurrence: '?' };
const PARAMETER_MAP: SequenceType = {
  item: { is: 'map', key: { is: 'atomic', type: 'QName' }, value: ANY_SEQUENCE },
  occurrence: '',
};

export function lowerEvaluate(element: StyleElement, scope: Scope): Expr {
  const operand = (local: string, type: SequenceType, code: string): Expr | undefined => {
    const attribute = element.attribute(local);
    return (
      attribute &&
      convert(lowerXPath(element, attribute, scope), type, { code, role: `the value of ${local}` }, element.settings)
    );
  };
  const result = withParameters(element, scope, (parameters, context) => {
    const evaluation = ir.record({
      xpath: ir.stringOf(operand('xpath', atomicSequence('string'), 'XPTY0004') ?? ir.empty()),
      item: operand('context-item', OPTIONAL_ITEM, 'XTTE3210') ?? ir.empty(),
      baseUri: lowerOptionalTemplate(element, 'base-uri', scope) ?? ir.absent(),
      namespaceContext: operand('namespace-context', ONE_NODE, 'XTTE3170') ?? ir.absent(),
      parameters: ir.record(parameters),
      parameterMap: operand('with-params', PARAMETER_MAP, 'XTTE3165') ?? ir.absent(),

      schemaAware: lowerOptionalFlag(element, 'schema-aware', scope) ?? ir.absent(),
    });
    const args = [context, ir.data(expressionScope(element, scope).site), evaluation] as const;
    return ir.at(element.span, ir.call('evaluateDynamically', args));
  });
  const role = { code: 'XPTY0004', role: 'the result of xsl:evaluate' };
  return ir.at(element.span, convert(result, element.declaredType ?? ANY_SEQUENCE, role, element.settings));
}
