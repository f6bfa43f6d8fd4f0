// Changes how eagerly V8 optimizes, for stylesheets of many templates under Node 20.

/** Node 20's own settings. */
const USUAL = '--turbo-inlining --bytecode-size-allowance-per-tick=150 --semi-space-growth-factor=2';
/**
 * Nothing is inlined, and a long function must run five times as much before it is optimized. The young generation of
 * the heap takes its full size in one step, which spares a short run most of its garbage collections.
 */
const LIGHT = '--no-turbo-inlining --bytecode-size-allowance-per-tick=30 --semi-space-growth-factor=16';

let current = USUAL;

/** Sets V8's flags, but only on Node 20's V8. Later versions have a cheap middle tier, and do not need them. */
function apply(settings: string): void {
  if (settings === current || !process.versions.v8.startsWith('11.3.')) return;
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  setFlagsFromString(settings);
  current = settings;
}

/**
 * For a job in which many generated functions each run moderately often. Optimizing them all fully
 * costs more than it gains: a third of a DocBook run.
 */
export function optimizeLightly(): void {
  apply(LIGHT);
}

export function optimizeAsUsual(): void {
  apply(USUAL);
}

/**
 * Runs an action under the usual flags. V8 accepts cached code only under the flags that it was made with, so all such
 * code is made and loaded this way.
 */
export function withUsualSettings<T>(action: () => T): T {
  const before = current;
  apply(USUAL);
  const result = action();
  apply(before);
  return result;
}
