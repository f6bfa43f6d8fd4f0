import { arrayFunctions } from './arrays/arrays.ts';
import { dateFunctions } from './dates/components.ts';
import { dateFormattingFunctions } from './dates/format.ts';
import type { Topic } from './definition.ts';
import { parsingFunctions } from './documents/parsing.ts';
import { resourceFunctions } from './documents/resources.ts';
import { errorFunctions } from './errors.ts';
import { jsonFunctions } from './json/index.ts';
import { mapFunctions } from './maps/maps.ts';
import { nodeFunctions } from './nodes/nodes.ts';
import { qnameFunctions } from './nodes/qnames.ts';
import { formatIntegerFunctions } from './numbers/format-integer.ts';
import { mathFunctions } from './numbers/math.ts';
import { randomFunctions } from './numbers/random-number-generator.ts';
import { higherOrderFunctions } from './sequences/higher-order.ts';
import { sequenceFunctions } from './sequences/sequences.ts';
import { regularExpressionFunctions } from './strings/regular-expressions.ts';
import { stringFunctions } from './strings/strings.ts';
import { uriFunctions } from './strings/uris.ts';
import { copyFunctions } from './xslt/copies.ts';
import { transformFunctions } from './xslt/transform/index.ts';

/** The standard functions that XPath 1.0 lacks, which a 1.0 stylesheet never loads. */
export const XPATH_3_TOPICS: readonly Topic[] = [
  regularExpressionFunctions,
  stringFunctions,
  qnameFunctions,
  uriFunctions,
  mathFunctions,
  formatIntegerFunctions,
  randomFunctions,
  dateFunctions,
  dateFormattingFunctions,
  sequenceFunctions,
  nodeFunctions,
  errorFunctions,
  mapFunctions,
  arrayFunctions,
  higherOrderFunctions,
  resourceFunctions,
  jsonFunctions,
  parsingFunctions,
  copyFunctions,
  transformFunctions,
];
