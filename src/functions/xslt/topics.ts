import type { Topic } from '../definition.ts';
import { currentValueFunctions } from './current-values.ts';
import { namedFunctions } from './named.ts';

/** The functions that XSLT adds to XPath. */
export const XSLT_TOPICS: readonly Topic[] = [namedFunctions, currentValueFunctions];
