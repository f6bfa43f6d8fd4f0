import type { Resource } from '../xml/events.ts';

export function isRemote(uri: string): boolean {
  return /^(https?|ftp):/i.test(uri);
}

/** `variables` is the environment, which may name a proxy. */
export function download(uri: string, variables: NodeJS.ProcessEnv = process.env): Resource {
  const { get }: typeof import('./http/get.ts') = require('./http/get.ts');
  return get(uri, variables);
}
