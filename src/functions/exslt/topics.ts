import type { Topic } from '../definition.ts';

/** EXSLT, and other processors' names for its functions. */
export const EXTENSION_TOPICS: readonly Topic[] = [];
