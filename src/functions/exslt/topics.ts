import type { Topic } from '../definition.ts';
import { commonFunctions } from './common.ts';
import { cryptoFunctions } from './crypto.ts';
import { dateFunctions } from './dates.ts';
import { mathFunctions } from './math.ts';
import { saxonFunctions } from './saxon.ts';
import { setFunctions } from './sets.ts';
import { stringFunctions } from './strings.ts';

/** EXSLT, and other processors' names for its functions. */
export const EXTENSION_TOPICS: readonly Topic[] = [
  commonFunctions,
  stringFunctions,
  setFunctions,
  mathFunctions,
  dateFunctions,
  cryptoFunctions,
  saxonFunctions,
];
