import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';

/**
 * The errors that `leftOut` has raised in the current run. Some instructions ignore errors, so these are kept to be
 * thrown again at the end.
 */
export const missed: XsltError[] = [];

/** Ends a run that has come to something which its module was compiled without. */
export function leftOut(what: string): never {
  const error = new XsltError(Code.NotInModule, `this needs ${what}, which the compiled module does not hold`);
  missed.push(error);
  throw error.note("see docs/compiled-modules.md, or run the stylesheet with xslt-run's library");
}

/** Takes the place of a function or a class that is left out. Nothing is an instance of it, and any use is refused. */
export function standIn(what: string): unknown {
  const refuse = (): never => leftOut(what);
  return new Proxy(class {}, {
    apply: refuse,
    construct: refuse,
    get: (empty, key) => (key === 'prototype' || typeof key === 'symbol' ? Reflect.get(empty, key) : refuse()),
  });
}
