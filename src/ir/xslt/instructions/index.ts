import { lexical } from '../../../xml/names.ts';
import type { StyleElement } from '../../../xslt/style-element.ts';
import type { Expr } from '../../expr.ts';
import type { Scope } from '../../scope.ts';
import { lowerApplyTemplates, lowerCallTemplate } from './calls.ts';
import { lowerChoose, lowerIf } from './choose.ts';
import { lowerCopy } from './copy.ts';
import { lowerForEach } from './for-each.ts';
import { lowerLiteralResultElement } from './literal-result-element.ts';
import { lowerTextInstruction, lowerValueOf } from './text.ts';

export type Instruction = (element: StyleElement, scope: Scope) => Expr;

const INSTRUCTIONS = new Map<string, Instruction>([
  ['apply-templates', lowerApplyTemplates],
  ['call-template', lowerCallTemplate],
  ['choose', lowerChoose],
  ['copy', lowerCopy],
  ['for-each', lowerForEach],
  ['if', lowerIf],
  ['text', lowerTextInstruction],
  ['value-of', lowerValueOf],
]);

export function lowerInstruction(element: StyleElement, scope: Scope): Expr {
  if (!element.isXslt) return lowerLiteralResultElement(element, scope);
  const lower =
    INSTRUCTIONS.get(element.name.local) ?? element.fail('XTSE0010', `${lexical(element.name)} is not an instruction`);
  return lower(element, scope);
}
