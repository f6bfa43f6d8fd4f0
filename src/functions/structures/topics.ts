import type { Topic } from '../definition.ts';

/** The functions on sequences, nodes, maps, arrays, functions and documents. */
export const STRUCTURE_TOPICS: readonly Topic[] = [];
