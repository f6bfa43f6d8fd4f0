import type { Topic } from '../definition.ts';
import { commonFunctions } from './exslt/common.ts';
import { cryptoFunctions } from './exslt/crypto.ts';
import { dateFunctions } from './exslt/dates.ts';
import { mathFunctions } from './exslt/math.ts';
import { setFunctions } from './exslt/sets.ts';
import { stringFunctions } from './exslt/strings.ts';
import { saxonFunctions } from './saxon/saxon-6.ts';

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
