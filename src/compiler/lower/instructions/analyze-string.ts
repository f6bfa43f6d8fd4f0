import { atomicSequence } from '../../../xdm/sequence-type.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, many } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOptionalTemplate, lowerValueTemplate, lowerXPath } from '../attributes.ts';
import { compatibleArgument, convert } from '../conversion.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { inContext, withoutCurrentRule } from './dynamic-context.ts';

function lowerAnalysis(element: StyleElement, scope: Scope): Expr {
  const required = atomicSequence('string', '?');
  const selected = lowerXPath(element, element.required('select'), scope);
  const argument = element.settings.backwardsCompatible
    ? compatibleArgument(selected, required, element.settings)
    : selected;
  const text = convert(argument, required, { code: 'XPTY0004', role: 'the string to analyze' }, element.settings);
  const regex = lowerValueTemplate(element, element.required('regex'), scope);
  const flags = lowerOptionalTemplate(element, 'flags', scope) ?? ir.string('');
  return ir.at(
    element.span,
    ir.call('StringAnalyzer.analyze', [ir.constant('stringAnalyzer', []), ir.bare(text), regex, flags]),
  );
}

export function lowerAnalyzeString(element: StyleElement, scope: Scope): Expr {
  const [matching] = element.elements('matching-substring');
  const [nonMatching] = element.elements('non-matching-substring');
  if (!matching && !nonMatching) {
    element.fail('XTSE1130', 'xsl:analyze-string needs xsl:matching-substring or xsl:non-matching-substring');
  }
  return ir.using('analysis', lowerAnalysis(element, scope), (analysis) =>
    withoutCurrentRule(scope, (outer) => {
      const loop = ir.loopOver(ir.call('Analysis.substrings', [analysis], many(Is.String)), 'substring');
      const branch = (child: StyleElement | undefined, captured: Expr): Expr =>
        inContext(
          outer.with({ focus: loop }),
          (context) => ir.call('Context.withCaptured', [context, captured]),
          (inner) => (child ? lowerSequenceConstructor(child, inner) : ir.empty()),
        );
      const body = ir.using('captured', ir.call('Analysis.capturedAt', [analysis, ir.ref(loop.position)]), (captured) =>
        ir.ifElse(ir.supplied(captured), branch(matching, captured), branch(nonMatching, ir.absent())),
      );
      return ir.forEach(loop, body);
    }),
  );
}
