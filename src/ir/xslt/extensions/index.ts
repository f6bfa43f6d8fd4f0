import { expanded, type QualifiedName } from '../../../xml/names.ts';
import type { Instruction } from '../instructions/index.ts';
import { lowerOutputDocument } from './document.ts';

const INSTRUCTIONS = new Map<string, Instruction>([
  ['Q{http://exslt.org/common}document', lowerOutputDocument],
  ['Q{http://icl.com/saxon}output', lowerOutputDocument],
  ['Q{http://www.jclark.com/xt}document', lowerOutputDocument],
  ['Q{org.apache.xalan.xslt.extensions.Redirect}write', lowerOutputDocument],
  ['Q{http://xml.apache.org/xalan/redirect}write', lowerOutputDocument],
]);

export function extensionInstruction(name: QualifiedName): Instruction | undefined {
  return INSTRUCTIONS.get(expanded(name));
}

export function isExtensionElement(name: QualifiedName): boolean {
  return INSTRUCTIONS.has(expanded(name));
}
