/** What generated code calls for collations, regular expressions and numbering. */
export { collationFor } from '../../xdm/collation.ts';
export { normalizeSpace } from '../../xml/characters.ts';
