/** What the code generated for function items, maps and arrays calls. */
export { curlyArray, lookup, lookupAll, mapOfPairs, squareArray } from './collections.ts';
export { concatenation } from './concatenation.ts';
export { closure, functionOfArity, lookupFunction, partiallyApply, wideConcat } from './function-items.ts';
export { sumOfNodes } from './sum.ts';
