/** Calls the user's resolver and extension functions, and turns whatever goes wrong in them into coded errors. */
import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import { isStackOverflow } from '../diagnostics/unexpected.ts';
import type { CompileOptions, Content, Value } from './types.ts';

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

function guarded<T>(code: string, who: string, call: () => unknown, accept: (value: unknown) => T): T | Promise<T> {
  const refuse = (thrown: unknown): never => {
    if (thrown instanceof XsltError || isStackOverflow(thrown)) throw thrown;
    const error = new XsltError(code, `${who} failed: ${thrown instanceof Error ? thrown.message : thrown}`);
    error.cause = thrown;
    throw error;
  };
  try {
    const value = call();
    return isThenable(value) ? Promise.resolve(value).then(accept).catch(refuse) : accept(value);
  } catch (thrown) {
    return refuse(thrown);
  }
}

function asContent(value: unknown): Content | undefined {
  if (value === undefined || value === null) return undefined;
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (typeof value === 'string' || ArrayBuffer.isView(value)) return value as Content;
  throw new Error('it must give a string, bytes or undefined');
}

export function askResolver(
  { resolve }: CompileOptions,
  uri: string,
): Content | undefined | Promise<Content | undefined> {
  return guarded(Code.Unreadable, `the resolver, asked for ${uri},`, () => resolve?.(uri), asContent);
}

export function callExtension({ functions }: CompileOptions, name: string, args: Value[]): Value | Promise<Value> {
  return guarded(
    'XTDE1420',
    name,
    () => functions?.[name](...args),
    (value) => value as Value,
  );
}

/**
 * Refuses a callback's promise in a job that runs on the caller's own thread, which cannot wait for one. The error ends
 * the run: `xsl:try` does not catch it.
 */
export function atOnce<T>(answer: T | Promise<T>, who: string): T {
  if (!(answer instanceof Promise)) return answer;
  answer.catch(() => {});
  throw new XsltError(Code.Usage, `${who} returned a promise`).note('use compileAsync, transformAsync or stream');
}
