import { expanded, type QualifiedName } from '../../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../../xml/namespaces.ts';
import type { Instruction } from '../instructions/index.ts';
import type { Package } from '../packages/package.ts';
import { lowerOutputDocument } from './document.ts';
import { declareDynamicFunctions } from './dynamic.ts';
import { declareExsltFunctions, lowerFunctionResult } from './function.ts';

const INSTRUCTIONS = new Map<string, Instruction>([
  ['Q{http://exslt.org/common}document', lowerOutputDocument],
  ['Q{http://exslt.org/functions}result', lowerFunctionResult],
  ['Q{http://icl.com/saxon}output', lowerOutputDocument],
  ['Q{http://www.jclark.com/xt}document', lowerOutputDocument],
  ['Q{org.apache.xalan.xslt.extensions.Redirect}write', lowerOutputDocument],
]);

/** The `Q{uri}local` names of all the extension elements. */
export const EXTENSION_ELEMENTS: readonly string[] = [...INSTRUCTIONS.keys(), 'Q{http://exslt.org/functions}function'];

export function extensionInstruction(name: QualifiedName): Instruction | undefined {
  return INSTRUCTIONS.get(expanded(name));
}

/** Whether an element of this name might make a secondary result. Nearly every extension instruction does. */
export function mayWriteResult(name: QualifiedName): boolean {
  if (name.uri === XSLT_NAMESPACE) return name.local === 'result-document' || name.local === 'document';
  return name.uri !== '' && (extensionInstruction(name) ?? lowerFunctionResult) !== lowerFunctionResult;
}

/** Declares the extension functions that are not in the library, and gives the steps that lower their bodies. */
export function declareExtensionFunctions(owner: Package): (() => void)[] {
  declareDynamicFunctions(owner);
  return declareExsltFunctions(owner);
}
