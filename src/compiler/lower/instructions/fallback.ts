import { warning } from '../../../diagnostics/error.ts';
import { lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

/** An unknown extension instruction, or one from a later version of XSLT (XSLT 3.0, 3.10 and 24.2.3). */
export function lowerFallback(element: StyleElement, scope: Scope): Expr {
  const fallbacks = element.elements('fallback');
  const name = lexical(element.name);
  const isTolerated =
    scope.dialect.defersUnknownNames ||
    (element.settings.forwardsCompatible && (fallbacks.length > 0 || scope.dialect.isVersion1));
  if (element.isXslt && !isTolerated) element.fail('XTSE0010', `${name} is not an instruction`);
  if (fallbacks.length > 0) return ir.sequence(fallbacks.map((each) => lowerSequenceConstructor(each, scope)));
  if (element.isXslt && scope.dialect.skipsUnknownInstructions) {
    scope.surroundings.warn(
      warning('XTSE0010', `${name} is not an instruction of XSLT 1.0, so it is left out`, element.span),
    );
    return ir.empty();
  }
  return ir.at(element.span, ir.raise('XTDE1450', `the instruction ${name} is not available, and has no xsl:fallback`));
}
