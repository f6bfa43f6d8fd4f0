/** Node 20's own figure for how much bytecode a function runs before it is considered for optimizing. */
const USUAL_BUDGET = 66 * 1024;

/** Later versions of V8 have a cheap middle tier, and no such setting. */
function setBudget(budget: number): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  const { setFlagsFromString }: typeof import('node:v8') = require('node:v8');
  setFlagsFromString(`--interrupt-budget=${budget}`);
}

/**
 * A large stylesheet makes hundreds of functions lukewarm, and optimizing them all costs more than it ever gains: a
 * third of a DocBook run.
 */
export function optimizeLater(): void {
  setBudget(16 * USUAL_BUDGET);
}

/** V8 accepts cached code only under the settings that it was made with, so this comes before making or loading any. */
export function optimizeAsUsual(): void {
  setBudget(USUAL_BUDGET);
}
