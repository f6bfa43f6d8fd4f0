/** Node 20's own settings. */
const USUAL = '--turbo-inlining --bytecode-size-allowance-per-tick=150';
/** Nothing is inlined, and a long function must run five times as much before it is optimized. */
const LIGHT = '--no-turbo-inlining --bytecode-size-allowance-per-tick=30';

let current = USUAL;

/** Later versions of V8 have a cheap middle tier, and no need of this. */
function apply(settings: string): void {
  if (settings === current || !process.versions.v8.startsWith('11.3.')) return;
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  setFlagsFromString(settings);
  current = settings;
}

/**
 * A large stylesheet makes hundreds of functions lukewarm, and fully optimizing them all costs more than it ever
 * gains: a third of a DocBook run.
 */
export function optimizeLightly(): void {
  apply(LIGHT);
}

export function optimizeAsUsual(): void {
  apply(USUAL);
}

/** V8 accepts cached code only under the settings that it was made with, so all is made and loaded under these. */
export function withUsualSettings<T>(action: () => T): T {
  const before = current;
  apply(USUAL);
  const result = action();
  apply(before);
  return result;
}
