import type { SourceSite } from '../../../runtime/instructions/source-document.ts';
import type { StyleElement } from '../../../xslt/style-element.ts';
import * as ir from '../../build.ts';
import { Effect, type Expr } from '../../expr.ts';
import type { Scope } from '../../scope.ts';
import { Is, one } from '../../static-type.ts';
import { usedAccumulators } from '../accumulators.ts';
import { lowerValueTemplate } from '../attributes.ts';
import { packageOf } from '../package.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { withSingletonFocus } from './dynamic-context.ts';

/** Reads a document for an `xsl:source-document` or `xsl:merge-source`. */
export function lowerSourceReading(element: StyleElement, href: Expr, scope: Scope): Expr {
  const owner = packageOf(scope);
  const accumulators = usedAccumulators(element, owner);
  const site: SourceSite = { baseUri: element.settings.baseUri, package: owner.packageIndex, accumulators };
  const args = [ir.ref(scope.context), href, ir.data(site)];
  return ir.at(element.span, ir.runtime('sourceDocument', args, one(Is.Document), Effect.Creates));
}

export function lowerSourceDocument(element: StyleElement, scope: Scope): Expr {
  const document = lowerSourceReading(element, lowerValueTemplate(element, element.required('href'), scope), scope);
  return withSingletonFocus(scope, document, (inner) => lowerSequenceConstructor(element, inner));
}
