/** What generated code calls for collations, regular expressions and numbering. */
export { collationFor } from '../../xdm/collation.ts';
export { normalizeSpace } from '../../xml/characters.ts';
export { numberFormatter } from './numbering/number-format.ts';
export { numberSite, placeMarker } from './numbering/place-marker.ts';
export { suppliedDouble, suppliedNumbers } from './numbering/supplied-numbers.ts';
export { stringAnalyzer } from './regex/string-analyzer.ts';
