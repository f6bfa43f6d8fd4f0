import { type Dialect, dialectOf } from '../dialect/dialect.ts';
import type { ByName } from '../runtime/program.ts';
import type { Sequence } from '../xdm/sequence.ts';
import type { Client } from './client.ts';
import { expandName } from './names.ts';
import { fromSequence, toSequence } from './values.ts';

/**
 * Gives the client and the dialect of the job that is running. Compiled code outlives a job, so it asks at each call.
 */
export type Caller = () => { readonly client: Client; readonly dialect: Dialect | undefined };

/** The client's functions as the compiler takes them. */
export function extensionsOf(names: readonly string[] = [], caller: Caller): ByName<(...args: Sequence[]) => Sequence> {
  const call = (name: string, args: Sequence[]): Sequence => {
    // While compiling there is no dialect yet. Only XSLT 3.0 can call a function then, so its rules apply.
    const { client, dialect = dialectOf('3.0') } = caller();
    return toSequence(client.call?.(name, args.map(fromSequence)), { dialect });
  };
  return Object.fromEntries(names.map((name) => [expandName(name), (...args: Sequence[]) => call(name, args)]));
}
