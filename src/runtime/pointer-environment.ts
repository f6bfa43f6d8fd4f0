import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import type { Environment } from './environment.ts';

/** An `xpointer()` is an expression from a document, which is data: it reaches nothing outside that document. */
export function pointerEnvironment({ warn, now }: Pick<Environment, 'warn' | 'now'>): Environment {
  const refuse = (): never => fail(Code.Unsupported, 'an xpointer cannot read or write other documents');
  return { open: refuse, list: refuse, openResult: refuse, message() {}, trace() {}, variables: {}, warn, now };
}
