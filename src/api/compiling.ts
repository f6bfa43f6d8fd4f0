/** The ways into the compiler, which a run from the compile cache never loads. */
export { compileProgram } from './compile.ts';
export { evaluateXPath } from './xpath.ts';
