/** What generated code calls for collations, regular expressions and numbering. */
import type { StringAnalyzer } from '../../regex/string-analyzer.ts';

export { collationFor } from '../../xdm/collation.ts';
export { normalizeSpace } from '../../xml/characters.ts';
export { numberFormatter } from '../instructions/number/number-format.ts';
export { numberSite, placeMarker } from '../instructions/number/place-marker.ts';
export { suppliedDouble, suppliedNumbers } from '../instructions/number/supplied-numbers.ts';

export function stringAnalyzer(): StringAnalyzer {
  const analysis: typeof import('../../regex/string-analyzer.ts') = require('../../regex/string-analyzer.ts');
  return new analysis.StringAnalyzer();
}
