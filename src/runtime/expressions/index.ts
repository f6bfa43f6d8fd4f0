/** What the code generated for XPath's operators and constructors calls. */
export { idivDoubles } from '../../xdm/arithmetic.ts';
export { cast, castText, castToList } from '../../xdm/cast.ts';
export { collationFor } from '../../xdm/collation.ts';
export {
  addIntegers,
  idivIntegers,
  modIntegers,
  multiplyIntegers,
  subtractIntegers,
} from '../../xdm/integer.ts';
export { decimalOf, doubleOf, integerOf } from '../../xdm/numeric.ts';
export { arithmetic, compatibleArithmetic } from './arithmetic.ts';
export { generalComparison, isAmong, valueComparison } from './comparison.ts';
export * from './compatible-comparison.ts';
export { concatenation } from './concatenation.ts';
export { closure, functionOfArity, lookupFunction, partiallyApply, wideConcat } from './function-items.ts';
export { curlyArray, lookup, lookupAll, mapOfPairs, squareArray } from './maps-and-arrays.ts';
export * from './paths.ts';
export * from './range.ts';
export * from './representation.ts';
export { sumOfNodes } from './sum.ts';
export * from './types.ts';
