// The reader's kernel, in AssemblyScript: scripts/kernel.mjs compiles it, and src/xml/kernel calls it.
export { forgetNames } from './names';
export { check, countBytes, normalizeLineEnds } from './raw-bytes';
export { scan } from './scan';
