/** What the code generated for modes, patterns and other declarations calls. */
export { accumulatorValue, restrictAccumulators, trackAccumulators } from './accumulators.ts';
export * from './compiled.ts';
export * from './function-cache.ts';
export { keyedNodes, keyedNodesByName } from './keys.ts';
export * from './modes.ts';
export * from './patterns.ts';

/** Takes a value that was computed only for the errors that it may raise. */
export function discard(_value: unknown): void {}
export { javaProperty } from './java-properties.ts';
