import type { Decimal } from '../../xdm/decimal.ts';
import type { FunctionItem } from '../../xdm/function-item.ts';
import type { Methods, Signatures } from '../signature.ts';
import type { typeTest } from './types.ts';

export type ExpressionFunctions = typeof import('./index.ts') &
  Methods<'Decimal', Decimal> &
  Methods<'FunctionItem', FunctionItem> &
  Methods<'MapOrArray', FunctionItem> &
  Methods<'TypeTest', ReturnType<typeof typeTest>>;

const DECIMAL = { result: 'decimal', sight: 'subtree' } as const;

export const EXPRESSION_SIGNATURES = {
  requireFocus: { result: 'varies', sight: 'names' },
  requireCurrent: { result: 'varies', selects: true, sight: 'names' },
  pathResult: { result: 'varies', selects: true, sight: 'order' },
  intersectOrExcept: { result: 'varies', selects: true, sight: 'order' },
  nodeComparison: { result: 'varies', sight: 'order' },
  isSameNode: { result: 'boolean', sight: 'order' },
  last: { result: 'varies', selects: true, sight: 'names' },
  selectBy: { result: 'varies', selects: true, sight: 'subtree' },
  positionRange: { result: 'varies', selects: true, sight: 'subtree' },
  predicateTruth: { result: 'boolean', sight: 'subtree' },

  generalComparison: { result: 'boolean', sight: 'subtree' },
  compatibleComparison: { result: 'boolean', sight: 'subtree' },
  collationFor: { result: 'host', sight: 'subtree' },
  range: { result: 'varies', sight: 'subtree' },
  rangeComparison: { result: 'boolean', sight: 'subtree' },

  compatibleArithmetic: { result: 'varies', sight: 'subtree' },
  idivDoubles: { result: 'integer', sight: 'subtree' },
  sumOfNodes: { result: 'varies', sight: 'subtree' },
  'Decimal.plus': DECIMAL,
  'Decimal.minus': DECIMAL,
  'Decimal.times': DECIMAL,
  'Decimal.dividedBy': DECIMAL,
  'Decimal.mod': DECIMAL,
  'Decimal.idiv': { result: 'integer', sight: 'subtree' },

  bareValue: { result: 'varies', sight: 'subtree' },
  bareValues: { result: 'host', sight: 'subtree' },
  cast: { result: 'varies', sight: 'subtree' },
  castText: { result: 'varies', sight: 'subtree' },
  castToList: { result: 'varies', sight: 'subtree' },
  castableSequence: { result: 'boolean', sight: 'subtree' },
  decimalOf: DECIMAL,
  doubleOf: { result: 'double', sight: 'subtree' },
  integerOf: { result: 'integer', sight: 'subtree' },
  textToDecimal: DECIMAL,
  textToDouble: { result: 'double', sight: 'subtree' },
  textToInteger: { result: 'integer', sight: 'subtree' },
  'TypeTest.matches': { result: 'boolean', sight: 'subtree' },

  mapOfPairs: { result: 'map', sight: 'subtree' },
  squareArray: { result: 'array', sight: 'subtree' },
  curlyArray: { result: 'array', sight: 'subtree' },
  lookup: { result: 'items', sight: 'subtree' },
  lookupAll: { result: 'items', sight: 'subtree' },
  'MapOrArray.call': { result: 'items', sight: 'subtree' },

  closure: { result: 'varies', sight: 'tree' },
  wideConcat: { result: 'function', sight: 'subtree' },
  functionOfArity: { result: 'host', sight: 'names' },
  partiallyApply: { result: 'function', sight: 'tree' },
  lookupFunction: { result: 'varies', runs: 'anything', compiles: 'function-lookup()' },
  // A function item's effects are accounted for where the item is created, so its call need not declare them.
  'FunctionItem.call': { result: 'items', creates: true, sight: 'tree' },
} as const satisfies Signatures<ExpressionFunctions>;
