export { SaxonHtmlDialect } from './html-dialect.ts';
export { SaxonHtmlIndenter } from './html-indenter.ts';
export { SAXON_JSON } from './json.ts';
export { LeadingSpaceDropper } from './leading-space.ts';
