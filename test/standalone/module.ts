import { expect } from 'vitest';
import { Folder } from '../cli/folder.ts';

/** Compiles a stylesheet of the folder, and gives the module's text. */
export function compiled(folder, words) {
  const { status, stderr } = folder.run(`--compile ${words} -o style.mjs`);
  expect(status, stderr).toBe(0);
  return folder.read('style.mjs');
}

/**
 * Runs `body`, a function of the module's default export, in a folder that holds nothing else and where no text can
 * become code. Gives what it returns, or the error that it throws.
 */
export function using(module, body, argument = null) {
  const main = `import stylesheet, { XsltError } from './style.mjs';
    let outcome;
    try { outcome = (${body})(stylesheet, ${JSON.stringify(argument)}); } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      outcome = { code: error.code, message: error.message, place: error.place, notes: error.notes };
    }
    process.stdout.write(JSON.stringify(outcome));`;
  const empty = new Folder({ 'style.mjs': module, 'main.mjs': main });
  const { stdout, stderr } = empty.shell('node --disallow-code-generation-from-strings main.mjs');
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

export function textOf(module, input = '<a/>', options = {}) {
  return using(module, (stylesheet, [source, given]) => stylesheet.transform(source ?? undefined, given).text, [
    input,
    options,
  ]);
}
