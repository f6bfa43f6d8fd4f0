import type { Topic } from '../definition.ts';

/** The functions on atomic values. */
export const VALUE_TOPICS: readonly Topic[] = [];
