import type { Dialect } from '../../../dialect/dialect.ts';
import { expanded, type QualifiedName } from '../../../xml/names.ts';
import { XSLT_NAMESPACE } from '../../../xml/namespaces.ts';
import type { Instruction } from '../instructions/index.ts';
import type { Package } from '../packages/package.ts';
import { lowerOutputDocument } from './document.ts';
import { declareDynamicFunctions } from './dynamic.ts';
import { declareExsltFunctions, lowerFunctionResult } from './function.ts';
import { REDIRECT_INSTRUCTIONS } from './redirect.ts';

const INSTRUCTIONS = new Map<string, Instruction>([
  ['Q{http://exslt.org/common}document', lowerOutputDocument],
  ['Q{http://exslt.org/functions}result', lowerFunctionResult],
  ['Q{http://icl.com/saxon}output', lowerOutputDocument],
  ['Q{http://www.jclark.com/xt}document', lowerOutputDocument],
  ['Q{org.apache.xalan.xslt.extensions.Redirect}write', lowerOutputDocument],
]);

/** The `Q{uri}local` names of the extension elements that all rules have. */
export const EXTENSION_ELEMENTS: readonly string[] = [...INSTRUCTIONS.keys(), 'Q{http://exslt.org/functions}function'];

export function extensionInstruction(name: QualifiedName, dialect: Dialect): Instruction | undefined {
  const key = expanded(name);
  return (dialect.hasOtherVendorsExtensions && REDIRECT_INSTRUCTIONS.get(key)) || INSTRUCTIONS.get(key);
}

/** Whether an element of this name might make a secondary result. Nearly every extension instruction does. */
export function mayWriteResult(name: QualifiedName): boolean {
  if (name.uri === XSLT_NAMESPACE) return name.local === 'result-document' || name.local === 'document';
  if (name.uri === '') return false;
  const key = expanded(name);
  return REDIRECT_INSTRUCTIONS.has(key) || (INSTRUCTIONS.get(key) ?? lowerFunctionResult) !== lowerFunctionResult;
}

/** Declares the extension functions that are not in the library. */
export function declareExtensionFunctions(owner: Package): void {
  declareDynamicFunctions(owner);
  declareExsltFunctions(owner);
}
