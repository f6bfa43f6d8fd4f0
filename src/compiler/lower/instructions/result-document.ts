import { XsltError } from '../../../diagnostics/error.ts';
import { isParameterName, normalizeParameter } from '../../../serialize/parameters.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, Variable } from '../../ir/expr.ts';
import { HOST } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { expressionScope, lowerOptionalTemplate, lowerValueTemplate } from '../attributes.ts';
import { CharacterMaps } from '../declarations/character-map.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { validationOf } from './validation.ts';

/** The serialization parameters: checked now if they are written out, and otherwise left to be computed. */
function lowerParameters(element: StyleElement, scope: Scope): { fixed: Expr; computed: Expr } {
  const values: Record<string, string> = {};
  const computed: Record<string, Expr> = {};
  const source = { namespaces: element.settings.namespaces, code: 'XTSE0020', prefixCode: 'XTSE0280' };
  for (const attribute of element.attributes) {
    const { uri, local } = attribute.name;
    const name = local === 'output-version' ? 'version' : local;
    if (uri !== '' || local === 'version' || !isParameterName(name)) continue;
    const value = lowerValueTemplate(element, attribute, scope);
    try {
      if (/[{}]/.test(attribute.value)) computed[name] = value;
      else values[name] = normalizeParameter(name, attribute.value, source);
    } catch (error) {
      throw error instanceof XsltError ? error.at(attribute.span) : error;
    }
  }
  const maps = element.attribute('use-character-maps');
  const characterMap = maps && packageOf(scope).state(CharacterMaps).combined(maps, element);
  return { fixed: ir.data({ values, characterMap }), computed: ir.record(computed) };
}

export function lowerResultDocument(element: StyleElement, scope: Scope): Expr {
  const optional = (local: string): Expr => lowerOptionalTemplate(element, local, scope) ?? ir.absent();
  const validation = validationOf(element);
  const attributes = ir.record({
    href: optional('href'),
    format: optional('format'),
    parameterDocument: optional('parameter-document'),
    namespaces: ir.scopeConstant(element.settings.namespaces.bindings()),
    ...lowerParameters(element, scope),
    ...(element.settings.schema?.isAware && validation !== 'preserve' && { validation: ir.string(validation) }),
  });
  const context = new Variable('context', HOST);
  const content = ir.lambda([context], lowerSequenceConstructor(element, scope.with({ context })), true);
  const args = [ir.ref(scope.context), ir.data(expressionScope(element, scope).site), attributes, content] as const;
  return ir.at(element.span, ir.call('resultDocument', args));
}
