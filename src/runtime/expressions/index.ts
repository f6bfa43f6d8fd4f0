/** What the code generated for XPath's operators and constructors calls. */
export * from './compatible-comparison.ts';
