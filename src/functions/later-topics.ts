import type { Topic } from './definition.ts';
import { STRUCTURE_TOPICS } from './structures/topics.ts';
import { VALUE_TOPICS } from './values/topics.ts';

/** The standard functions that a 1.0 stylesheet never loads. */
export const LATER_TOPICS: readonly Topic[] = [...VALUE_TOPICS, ...STRUCTURE_TOPICS];
