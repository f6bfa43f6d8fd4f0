import type { Dialect } from '../../../dialect/dialect.ts';
import { expanded, type QualifiedName } from '../../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../../xml/namespaces.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { lowerOutputDocument } from '../extensions/document.ts';
import { extensionInstruction } from '../extensions/index.ts';
import type { Scope } from '../scope.ts';
import { lowerAnalyzeString } from './analyze-string.ts';
import { lowerApplyImports } from './apply-imports.ts';
import { lowerApplyTemplates } from './apply-templates.ts';
import { lowerAssert } from './assert.ts';
import { lowerAttribute } from './attribute.ts';
import { lowerBreak } from './break.ts';
import { lowerCallTemplate } from './call-template.ts';
import { lowerChoose } from './choose.ts';
import { lowerComment } from './comment.ts';
import { lowerCopy } from './copy.ts';
import { lowerCopyOf } from './copy-of.ts';
import { lowerDocument } from './document.ts';
import { lowerElement } from './element.ts';
import { lowerEvaluate } from './evaluate.ts';
import { lowerFallback } from './fallback.ts';
import { lowerForEach } from './for-each.ts';
import { lowerForEachGroup } from './for-each-group.ts';
import { lowerFork } from './fork.ts';
import { lowerIf } from './if.ts';
import { lowerIterate } from './iterate.ts';
import { lowerLiteralResultElement } from './literal-result-element.ts';
import { lowerMap } from './map.ts';
import { lowerMapEntry } from './map-entry.ts';
import { lowerMerge } from './merge.ts';
import { lowerMessage } from './message.ts';
import { lowerNamespace } from './namespace.ts';
import { lowerNextIteration } from './next-iteration.ts';
import { lowerNextMatch } from './next-match.ts';
import { lowerNumber } from './number.ts';
import { lowerOnEmpty } from './on-empty.ts';
import { lowerOnNonEmpty } from './on-non-empty.ts';
import { lowerPerformSort } from './perform-sort.ts';
import { lowerProcessingInstruction } from './processing-instruction.ts';
import { lowerResultDocument } from './result-document.ts';
import { lowerSequence } from './sequence.ts';
import { lowerSourceDocument } from './source-document.ts';
import { lowerSwitch } from './switch.ts';
import { lowerTextInstruction } from './text.ts';
import { lowerTry } from './try.ts';
import { lowerValueOf } from './value-of.ts';
import { lowerWherePopulated } from './where-populated.ts';

export type Instruction = (element: StyleElement, scope: Scope) => Expr;

const VERSION_1 = new Map<string, Instruction>([
  ['apply-imports', lowerApplyImports],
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

/** The instructions of XSLT 2.0 and 3.0, and `xsl:switch`, which the grammar allows only in a module for 4.0. */
const VERSION_3 = new Map<string, Instruction>([
  ['analyze-string', lowerAnalyzeString],
  ['assert', lowerAssert],
  ['break', lowerBreak],
  ['document', lowerDocument],
  ['evaluate', lowerEvaluate],
  ['for-each-group', lowerForEachGroup],
  ['fork', lowerFork],
  ['iterate', lowerIterate],
  ['map', lowerMap],
  ['map-entry', lowerMapEntry],
  ['merge', lowerMerge],
  ['namespace', lowerNamespace],
  ['next-iteration', lowerNextIteration],
  ['next-match', lowerNextMatch],
  ['on-empty', lowerOnEmpty],
  ['on-non-empty', lowerOnNonEmpty],
  ['perform-sort', lowerPerformSort],
  ['result-document', lowerResultDocument],
  ['sequence', lowerSequence],
  ['source-document', lowerSourceDocument],
  ['switch', lowerSwitch],
  ['try', lowerTry],
  ['where-populated', lowerWherePopulated],
]);

function findInstruction(name: QualifiedName, dialect: Dialect): Instruction | undefined {
  if (name.uri !== XSLT_NAMESPACE) return extensionInstruction(name, dialect);
  // xsltproc has the `xsl:document` of the XSLT 1.1 draft.
  if (dialect.hasXslDocument && name.local === 'document') return lowerOutputDocument;
  return VERSION_1.get(name.local) ?? (dialect.isVersion1 ? undefined : VERSION_3.get(name.local));
}

/** Whether this is an XSLT or extension instruction that can be evaluated. */
export function isInstruction(name: QualifiedName, dialect: Dialect): boolean {
  return expanded(name) === `Q{${XSLT_NAMESPACE}}variable` || findInstruction(name, dialect) !== undefined;
}

export function lowerInstruction(element: StyleElement, scope: Scope): Expr {
  const isLiteral = !element.isXslt && !element.settings.extensions.has(element.name.uri);
  const lower = isLiteral ? lowerLiteralResultElement : (findInstruction(element.name, scope.dialect) ?? lowerFallback);
  return lower(element, scope);
}
