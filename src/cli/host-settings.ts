import { Host, type HostOptions } from '../host/host.ts';
import type { Arguments } from './arguments.ts';

/** A host under the policy that the options set. */
export function createHost(args: Arguments, shared: Pick<HostOptions, 'journal' | 'subsets'> = {}): Host {
  const separator = process.platform === 'win32' ? /[; ]/ : /[: ]/;
  return new Host({
    sandbox: args.has('sandbox'),
    allowNet: args.has('allow-net') && !args.has('nonet'),
    allowRead: args.values('allow-read'),
    allowWrite: args.values('allow-write'),
    path: args.values('path').flatMap((folders) => folders.split(separator).filter(Boolean)),
    catalogs: args.values('catalog'),
    noWrite: args.has('nowrite'),
    noMkdir: args.has('nomkdir'),
    skipDtd: args.has('novalid'),
    skipDefaults: args.has('nodtdattr'),
    writeSubtree: args.value('writesubtree'),
    encoding: args.value('encoding'),
    ...shared,
  });
}
