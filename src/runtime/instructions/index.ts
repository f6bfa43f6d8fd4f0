/** What the code generated for instructions calls. */
export * from './simple-content.ts';
