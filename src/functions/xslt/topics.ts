import type { Topic } from '../definition.ts';

/** The functions that XSLT adds to XPath. */
export const XSLT_TOPICS: readonly Topic[] = [];
