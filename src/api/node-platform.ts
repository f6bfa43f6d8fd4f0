import { currentTime } from '../host/clock.ts';
import { Host } from '../host/host.ts';
import { isHeapFilling } from '../host/memory.ts';
import { uriOf } from '../host/paths.ts';
import { SubsetCache } from '../xml/dtd/subset-cache.ts';
import type { Platform } from './platform.ts';

const subsets = new SubsetCache();

export const NODE: Platform = {
  files: (policy) => new Host({ ...policy, subsets }),
  uriOf,
  now: currentTime,
  isHeapFilling,
  cache() {
    const cache: typeof import('../driver/cache/compile-cache.ts') = require('../driver/cache/compile-cache.ts');
    return cache.COMPILE_CACHE;
  },
  workers() {
    const { NODE_WORKERS }: typeof import('./node-workers.ts') = require('./node-workers.ts');
    return NODE_WORKERS;
  },
};
