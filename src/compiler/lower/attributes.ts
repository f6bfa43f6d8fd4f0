import type { Span } from '../../diagnostics/span.ts';
import * as ir from '../ir/build.ts';
import type { Expr } from '../ir/expr.ts';
import { parseValueTemplate } from '../xpath/value-template.ts';
import type { StyleAttribute, StyleElement } from '../xslt/style-element.ts';
import { lowerExpression } from './expressions/expression.ts';
import type { Scope } from './scope.ts';
import { firstString, joined } from './simple-content.ts';

/** The scope of an outermost expression: the element's static context, with `current()` as the context item. */
export function expressionScope({ settings }: StyleElement, scope: Scope): Scope {
  const current = scope.focus?.item;
  return scope.statics === settings && scope.current === current ? scope : scope.with({ statics: settings, current });
}

/** Lowers an attribute that holds an expression. */
export function lowerXPath(element: StyleElement, attribute: StyleAttribute, scope: Scope): Expr {
  return ir.at(attribute.span, lowerExpression(element.xpath(attribute), expressionScope(element, scope)));
}

/** Lowers an attribute or text value template to a string. */
export function lowerValueTemplate(
  element: StyleElement,
  { value, span }: { value: string; span: Span },
  scope: Scope,
): Expr {
  if (!/[{}]/.test(value)) return ir.string(value);
  const inner = expressionScope(element, scope);
  const parts = parseValueTemplate(value, span, element.settings, !scope.dialect.refusesEmptyBraces).map((part) => {
    if (typeof part === 'string') return ir.string(part);
    const items = lowerExpression(part, inner);
    return element.settings.backwardsCompatible
      ? firstString(items, element.settings)
      : joined(items, ir.string(' '), element.settings);
  });
  return ir.at(span, ir.concat(parts));
}

/** Lowers an optional attribute value template. */
export function lowerOptionalTemplate(element: StyleElement, local: string, scope: Scope): Expr | undefined {
  const attribute = element.attribute(local);
  return attribute && lowerValueTemplate(element, attribute, scope);
}

/** Lowers an optional attribute value template whose value is a boolean. */
export function lowerOptionalFlag(element: StyleElement, local: string, scope: Scope): Expr | undefined {
  const text = lowerOptionalTemplate(element, local, scope);
  if (text?.kind === 'literal') return ir.bool(element.flag(local) === true);
  return text && ir.inPlace(text, (value) => ir.call('effectiveFlag', [ir.string(local), value]));
}
