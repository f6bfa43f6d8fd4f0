import type { Platform } from '../../api/platform.ts';
import { installKernel } from '../../xml/kernel/installation.ts';
import { loadKernel } from '../../xml/kernel/load.ts';
import { resolveUri } from '../../xml/uri.ts';
import { pageUri, sameOriginFiles } from '../same-origin.ts';

installKernel(loadKernel);

export const BROWSER: Platform = {
  files: sameOriginFiles,
  uriOf: (name) => resolveUri(name, pageUri()),
  now: Date.now,
  isHeapFilling: () => false,
  cache: () => undefined,
};
