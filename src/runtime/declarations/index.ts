/** What the code generated for modes, patterns and other declarations calls. */
export * from './patterns.ts';
