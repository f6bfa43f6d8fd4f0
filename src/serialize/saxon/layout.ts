// Saxon's layout of HTML and JSON, gathered into one part that is loaded only when a dialect asks for it.

export { SaxonHtmlDialect } from './html-dialect.ts';
export { SaxonHtmlIndenter } from './html-indenter.ts';
export { SAXON_JSON } from './json.ts';
export { LeadingSpaceDropper } from './leading-space.ts';
