import type { Topic } from '../definition.ts';
import { accumulatorFunctions } from './accumulators.ts';
import { availabilityFunctions } from './available.ts';
import { currentValueFunctions } from './current-values.ts';
import { keyFunctions } from './key.ts';
import { streamAvailableFunctions } from './stream-available.ts';
import { systemPropertyFunctions } from './system-properties.ts';

/** The functions that XSLT adds to XPath. */
export const XSLT_TOPICS: readonly Topic[] = [
  keyFunctions,
  availabilityFunctions,
  systemPropertyFunctions,
  streamAvailableFunctions,
  accumulatorFunctions,
  currentValueFunctions,
];
