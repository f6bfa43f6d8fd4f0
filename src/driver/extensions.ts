import type { Dialect } from '../dialect/dialect.ts';
import type { ByName } from '../runtime/program.ts';
import type { Sequence } from '../xdm/sequence.ts';
import type { Client } from './client.ts';
import { expandName } from './names.ts';
import { fromSequence, toSequence } from './values.ts';

/** The client of the job that is running, and its rules. Compiled code outlives a job, so it asks each time. */
export type Caller = () => { readonly client: Client; readonly dialect: Dialect };

/** The client's functions as the compiler takes them. */
export function extensionsOf(names: readonly string[] = [], caller: Caller): ByName<(...args: Sequence[]) => Sequence> {
  const call = (name: string, args: Sequence[]): Sequence => {
    const { client, dialect } = caller();
    return toSequence(client.call?.(name, args.map(fromSequence)), { dialect });
  };
  return Object.fromEntries(names.map((name) => [expandName(name), (...args: Sequence[]) => call(name, args)]));
}
