/** The ways into the compiler, which a run from the compile cache never loads. */
export { compileProgram, compileStylesheet, reviveCompiler } from './compile-stylesheet.ts';
export { evaluateXPath } from './evaluate-xpath.ts';
