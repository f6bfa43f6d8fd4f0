import type { Host } from '../host/host.ts';
import { uriOf } from '../host/paths.ts';
import type { Environment } from '../runtime/environment.ts';

export type Listeners = Pick<Environment, 'openResult' | 'message' | 'trace' | 'warn' | 'now'>;

/** What a running stylesheet reaches: the host's files under its trust policy, and the caller's listeners. */
export function runEnvironment(host: Host, listeners: Listeners): Environment {
  const { open, list, resolveEntity, variables } = host;
  return { open, list, resolveEntity, variables, workingUri: uriOf('./'), ...listeners };
}
