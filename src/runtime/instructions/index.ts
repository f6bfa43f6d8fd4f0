/** What the code generated for instructions calls. */

export { stringAnalyzer } from './analyze-string.ts';
export { conditionalContent, wherePopulated } from './conditional-content.ts';
export * from './copy.ts';
export { effectiveFlag } from './effective-values.ts';
export * from './evaluate.ts';
export { consecutiveGroups, groupingCollation, groupsByKey } from './groups.ts';
export * from './iteration.ts';
export * from './maps.ts';
export { commonMergeKeys, mergeGroups } from './merge.ts';
export * from './message.ts';
export { computedNames, namespacePrefix } from './node-names.ts';
export { numberFormatter } from './number/number-format.ts';
export { numberSite, placeMarker } from './number/place-marker.ts';
export { suppliedDouble, suppliedNumbers } from './number/supplied-numbers.ts';
export * from './overriding.ts';
export * from './result-document.ts';
export * from './simple-content.ts';
export { sortByKeys, sortKeyValue } from './sort.ts';
export { sortKey } from './sort-key.ts';
export { sourceDocument, streamedSourceDocument } from './source-document.ts';
export { tryCatching, tryPlacingAttributes, tryWithoutRollback } from './try.ts';
export { writeNormalized } from './value-of.ts';
export { deferError } from './variable.ts';
