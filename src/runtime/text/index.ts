/** What generated code calls for collations, regular expressions and numbering. */
export { normalizeSpace } from '../../xml/characters.ts';
