import type { Topic } from '../definition.ts';
import { arrayFunctions } from './arrays.ts';
import { copyFunctions } from './copies.ts';
import { errorFunctions } from './errors.ts';
import { higherOrderFunctions } from './higher-order.ts';
import { jsonFunctions } from './json/index.ts';
import { mapFunctions } from './maps.ts';
import { nodeFunctions } from './nodes.ts';
import { parsingFunctions } from './parsing.ts';
import { resourceFunctions } from './resources.ts';
import { sequenceFunctions } from './sequences.ts';
import { transformFunctions } from './transform/index.ts';

/** The functions on sequences, nodes, maps, arrays, functions and documents that XPath 1.0 lacks. */
export const STRUCTURE_TOPICS: readonly Topic[] = [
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
