// What generated code needs from the compiler, or from the caller's extension functions, while it runs.

import { type Diagnostic, XsltError } from '../../diagnostics/error.ts';
import type { Integer } from '../../xdm/atomic.ts';
import type { Sequence } from '../../xdm/sequence.ts';
import type { Question } from '../compiler.ts';
import type { Context } from '../context.ts';
import type { StaticSite } from '../program.ts';

/** Calls `function-available()` or another `Question` with a name that was not known at compile time. */
export function askCompiler(
  { run }: Context,
  site: StaticSite,
  question: Question,
  name: string,
  arity?: Integer,
): string | boolean {
  return run.link.libraries.compiler().answer(question, name, arity === undefined ? undefined : Number(arity), site);
}

/**
 * Replaces the body of a template or global variable whose checking was deferred until its first use, and found errors.
 */
export function raiseStaticErrors(faults: readonly Omit<Diagnostic, 'severity'>[]): never {
  const [first, ...others] = faults.map(({ code, message, place, notes }) => {
    const error = new XsltError(code, message, place);
    error.phase = 'compile';
    error.notes.push(...notes);
    return error;
  });
  first.others = others;
  throw first;
}

/** The value of a static variable that cannot be written as a literal in generated code. */
export function staticValue({ run }: Context, packageIndex: number, key: string): Sequence {
  return run.link.libraries.compiler().staticValue(packageIndex, key);
}

export function callExtension({ run }: Context, key: string, args: readonly Sequence[]): Sequence {
  run.extensionCalls++;
  return run.link.libraries.compiler().callExtension(key, args);
}
