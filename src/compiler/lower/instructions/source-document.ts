import type { SourceSite } from '../../../runtime/instructions/source-document.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerValueTemplate } from '../attributes.ts';
import { usedAccumulators } from '../declarations/accumulator.ts';
import { packageOf } from '../packages/package.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { withSingletonFocus } from './dynamic-context.ts';
import { assessmentOf } from './validation.ts';

/** Reads a document for an `xsl:source-document` or `xsl:merge-source`. */
export function lowerSourceReading(element: StyleElement, href: Expr, scope: Scope): Expr {
  const owner = packageOf(scope);
  const accumulators = usedAccumulators(element, owner);
  const site: SourceSite = {
    baseUri: element.settings.baseUri,
    package: owner.packageIndex,
    accumulators,
    validation: assessmentOf(element),
  };
  const args = [ir.ref(scope.context), href, ir.data(site)] as const;
  return ir.at(element.span, ir.call('sourceDocument', args));
}

export function lowerSourceDocument(element: StyleElement, scope: Scope): Expr {
  const document = lowerSourceReading(element, lowerValueTemplate(element, element.required('href'), scope), scope);
  return withSingletonFocus(scope, document, (inner) => lowerSequenceConstructor(element, inner));
}
