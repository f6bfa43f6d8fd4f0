/** What the code generated for XPath's operators and constructors calls. */
export { idivDoubles } from '../../xdm/arithmetic.ts';
export { cast, castText, castToList } from '../../xdm/cast.ts';
export {
  addIntegers,
  idivIntegers,
  modIntegers,
  multiplyIntegers,
  subtractIntegers,
} from '../../xdm/integer.ts';
export { decimalOf, doubleOf, integerOf } from '../../xdm/numeric.ts';
export { arithmetic, compatibleArithmetic } from './arithmetic.ts';
export { generalComparison, valueComparison } from './comparison.ts';
export * from './compatible-comparison.ts';
export * from './range.ts';
export * from './types.ts';
