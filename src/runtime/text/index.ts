/** What generated code calls for collations, regular expressions and numbering. */
import type { StringAnalyzer } from './regex/string-analyzer.ts';

export { collationFor } from '../../xdm/collation.ts';
export { normalizeSpace } from '../../xml/characters.ts';
export { numberFormatter } from './numbering/number-format.ts';
export { numberSite, placeMarker } from './numbering/place-marker.ts';
export { suppliedDouble, suppliedNumbers } from './numbering/supplied-numbers.ts';

export function stringAnalyzer(): StringAnalyzer {
  const analysis: typeof import('./regex/string-analyzer.ts') = require('./regex/string-analyzer.ts');
  return new analysis.StringAnalyzer();
}
