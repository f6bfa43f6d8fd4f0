import { dateFunctions } from '../dates/components.ts';
import { dateFormattingFunctions } from '../dates/format.ts';
import type { Topic } from '../definition.ts';
import { basicNumberFunctions } from './basic-numbers.ts';
import { basicStringFunctions } from './basic-strings.ts';

/** The functions on atomic values. */
export const VALUE_TOPICS: readonly Topic[] = [
  basicStringFunctions,
  basicNumberFunctions,
  dateFunctions,
  dateFormattingFunctions,
];
