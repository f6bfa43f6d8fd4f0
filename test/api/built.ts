import { createRequire } from 'node:module';

export const LIBRARY = createRequire(import.meta.url).resolve('../../dist/index.js');

/** The library as it is built, since its workers start from the build's own texts. */
export const library = createRequire(import.meta.url)(LIBRARY);

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}
