import type { Topic } from '../definition.ts';

/** The functions on sequences, nodes, maps, arrays, functions and documents that XPath 1.0 lacks. */
export const STRUCTURE_TOPICS: readonly Topic[] = [];
