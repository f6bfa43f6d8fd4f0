import { expanded, type QualifiedName } from '../../../xml/names.ts';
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

/** Declares the extension functions that are not in the library, and gives the steps that lower their bodies. */
export function declareExtensionFunctions(owner: Package): (() => void)[] {
  declareDynamicFunctions(owner);
  return declareExsltFunctions(owner);
}
