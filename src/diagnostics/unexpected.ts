import { Code } from './codes.ts';
import { XsltError } from './error.ts';

/** `label` names a template or a function. */
export class EndlessRecursion extends XsltError {
  constructor(label: string | undefined) {
    super(Code.EndlessRecursion, `too many nested calls in ${label ?? 'the built-in rules'}`);
    this.note('the recursion may be endless: check the test that should stop it');
  }
}

/** Endless recursion through tail calls. It is not a stack overflow, so a retry with a larger stack would not help. */
export class EndlessTailCalls extends EndlessRecursion {}

export function isStackOverflow(thrown: unknown): boolean {
  if (thrown instanceof XsltError)
    return thrown.code === Code.EndlessRecursion && !(thrown instanceof EndlessTailCalls);
  return thrown instanceof Error && /call stack size|stack overflow|too much recursion/i.test(thrown.message);
}

export function outOfMemory(): XsltError {
  return new XsltError(Code.OutOfMemory, 'out of memory').note(
    'if the input is large, --stream says what keeps the stylesheet from streaming it',
  );
}

/**
 * Turns anything that was thrown into an `XsltError`. The JavaScript engine's limits get their own codes, and anything
 * unknown is reported as an internal error.
 */
export function asXsltError(thrown: unknown): XsltError {
  if (thrown instanceof XsltError) return thrown;
  if (isStackOverflow(thrown)) return new XsltError(Code.EndlessRecursion, 'the nesting is too deep for the stack');
  if (thrown instanceof EvalError) {
    return new XsltError(Code.Unsupported, "compiling needs eval: allow 'unsafe-eval', or use xslt-run --compile");
  }
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  if (/allocation failed|failed to allocate|out of memory/i.test(message)) return outOfMemory();
  if (/invalid (string|array|typed array) length|create a string longer|maximum size exceeded/i.test(message)) {
    return new XsltError(Code.LimitExceeded, `a value is too large to hold (${message})`);
  }
  const error = new XsltError(Code.Internal, `internal error: ${message}`);
  error.cause = thrown;
  return error.note('this is a fault in xslt-run; please report it with the stylesheet and the input');
}

/** Runs an action, and turns anything that it throws into an `XsltError`. */
export function coded<T>(action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw asXsltError(thrown);
  }
}
