import { dateFunctions } from '../dates/components.ts';
import { dateFormattingFunctions } from '../dates/format.ts';
import type { Topic } from '../definition.ts';
import { formatIntegerFunctions } from './format-integer.ts';
import { mathFunctions } from './math.ts';
import { qnameFunctions } from './qnames.ts';
import { randomFunctions } from './random.ts';
import { regularExpressionFunctions } from './regular-expressions.ts';
import { stringFunctions } from './strings.ts';
import { uriFunctions } from './uris.ts';

/** The functions on atomic values that XPath 1.0 lacks. */
export const VALUE_TOPICS: readonly Topic[] = [
  regularExpressionFunctions,
  stringFunctions,
  qnameFunctions,
  uriFunctions,
  mathFunctions,
  formatIntegerFunctions,
  randomFunctions,
  dateFunctions,
  dateFormattingFunctions,
];
