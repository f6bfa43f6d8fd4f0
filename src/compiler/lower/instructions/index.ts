import type { Rules } from '../../../xdm/dialect.ts';
import { expanded, lexical, type QualifiedName } from '../../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../../xml/namespaces.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOutputDocument } from '../extensions/document.ts';
import { extensionInstruction } from '../extensions/index.ts';
import type { Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { lowerAnalyzeString } from './analyze-string.ts';
import { lowerApplyTemplates, lowerCallTemplate, lowerOverriding } from './calls.ts';
import { lowerChoose, lowerIf } from './choose.ts';
import { lowerConditional, lowerWherePopulated } from './conditional-content.ts';
import { lowerSelectOrContent } from './content.ts';
import { lowerCopy, lowerCopyOf } from './copy.ts';
import { lowerDocument, lowerElement } from './element.ts';
import { lowerEvaluate } from './evaluate.ts';
import { lowerForEach } from './for-each.ts';
import { lowerForEachGroup } from './for-each-group.ts';
import { lowerBreak, lowerIterate, lowerNextIteration } from './iterate.ts';
import { lowerAttribute, lowerComment, lowerNamespace, lowerProcessingInstruction } from './leaves.ts';
import { lowerLiteralResultElement } from './literal-result-element.ts';
import { lowerMap, lowerMapEntry } from './map.ts';
import { lowerMerge } from './merge.ts';
import { lowerAssert, lowerMessage } from './message.ts';
import { lowerNumber } from './number.ts';
import { lowerResultDocument } from './result-document.ts';
import { lowerPerformSort } from './sort.ts';
import { lowerSourceDocument } from './source-document.ts';
import { lowerTextInstruction, lowerValueOf } from './text.ts';
import { lowerTry } from './try.ts';

export type Instruction = (element: StyleElement, scope: Scope) => Expr;

const VERSION_1 = new Map<string, Instruction>([
  ['apply-imports', lowerOverriding],
  ['apply-templates', lowerApplyTemplates],
  ['attribute', lowerAttribute],
  ['call-template', lowerCallTemplate],
  ['choose', lowerChoose],
  ['comment', lowerComment],
  ['copy', lowerCopy],
  ['copy-of', lowerCopyOf],
  ['element', lowerElement],
  ['fallback', ir.empty],
  ['for-each', lowerForEach],
  ['if', lowerIf],
  ['message', lowerMessage],
  ['number', lowerNumber],
  ['processing-instruction', lowerProcessingInstruction],
  ['text', lowerTextInstruction],
  ['value-of', lowerValueOf],
]);

const VERSION_3 = new Map<string, Instruction>([
  ['analyze-string', lowerAnalyzeString],
  ['assert', lowerAssert],
  ['break', lowerBreak],
  ['document', lowerDocument],
  ['evaluate', lowerEvaluate],
  ['for-each-group', lowerForEachGroup],
  ['fork', (element, scope) => lowerSequenceConstructor(element, scope)],
  ['iterate', lowerIterate],
  ['map', lowerMap],
  ['map-entry', lowerMapEntry],
  ['merge', lowerMerge],
  ['namespace', lowerNamespace],
  ['next-iteration', lowerNextIteration],
  ['next-match', lowerOverriding],
  ['on-empty', lowerConditional],
  ['on-non-empty', lowerConditional],
  ['perform-sort', lowerPerformSort],
  ['result-document', lowerResultDocument],
  ['sequence', (element, scope) => lowerSelectOrContent(element, scope, 'XTSE3185')],
  ['source-document', lowerSourceDocument],
  ['try', lowerTry],
  ['where-populated', lowerWherePopulated],
]);

function findInstruction(name: QualifiedName, rules: Rules): Instruction | undefined {
  if (name.uri !== XSLT_NAMESPACE) return extensionInstruction(name);
  // xsltproc has the `xsl:document` of the XSLT 1.1 draft.
  if (rules === 'xsltproc' && name.local === 'document') return lowerOutputDocument;
  return VERSION_1.get(name.local) ?? (rules === '3.0' ? VERSION_3.get(name.local) : undefined);
}

/** Whether this is an XSLT or extension instruction that can be evaluated. */
export function isInstruction(name: QualifiedName, rules: Rules): boolean {
  return expanded(name) === `Q{${XSLT_NAMESPACE}}variable` || findInstruction(name, rules) !== undefined;
}

/** An unknown extension instruction, or one from a later version of XSLT (XSLT 3.0, 3.10 and 24.2.3). */
function lowerFallback(element: StyleElement, scope: Scope): Expr {
  const fallbacks = element.elements('fallback');
  const name = lexical(element.name);
  const isTolerated =
    scope.rules === 'xsltproc' ||
    (element.settings.forwardsCompatible && (fallbacks.length > 0 || scope.rules !== '3.0'));
  if (element.isXslt && !isTolerated) element.fail('XTSE0010', `${name} is not an instruction`);
  if (fallbacks.length > 0) return ir.sequence(fallbacks.map((each) => lowerSequenceConstructor(each, scope)));
  return ir.at(element.span, ir.raise('XTDE1450', `the instruction ${name} is not available, and has no xsl:fallback`));
}

export function lowerInstruction(element: StyleElement, scope: Scope): Expr {
  const isLiteral = !element.isXslt && !element.settings.extensions.has(element.name.uri);
  const lower = isLiteral ? lowerLiteralResultElement : (findInstruction(element.name, scope.rules) ?? lowerFallback);
  return lower(element, scope);
}
