import type { Integer } from '../../xdm/atomic.ts';
import type { Sequence } from '../../xdm/sequence.ts';
import type { Question } from '../compiler.ts';
import type { Context } from '../context.ts';
import type { StaticSite } from '../program.ts';

/** Asks about the processor, with a name that was not known at compile time. */
export function askCompiler(
  { run }: Context,
  site: StaticSite,
  question: Question,
  name: string,
  arity?: Integer,
): string | boolean {
  return run.link.libraries.compiler().answer(question, name, arity === undefined ? undefined : Number(arity), site);
}

/** The value of a static variable that generated code cannot spell. */
export function staticValue({ run }: Context, packageIndex: number, key: string): Sequence {
  return run.link.libraries.compiler().staticValue(packageIndex, key);
}

export function callExtension({ run }: Context, key: string, args: readonly Sequence[]): Sequence {
  run.extensionCalls++;
  return run.link.libraries.compiler().callExtension(key, args);
}
