/** What the code generated for instructions calls. */
export { effectiveFlag } from './effective-values.ts';
export { computedNames, namespacePrefix } from './node-names.ts';
export * from './overriding.ts';
export * from './simple-content.ts';
export { sortByKeys, sortKeyValue } from './sort.ts';
export { sortKey } from './sort-key.ts';
