import { Script } from 'node:vm';

export interface CompiledFunction {
  readonly value: unknown;
  /** Whether V8 took the code that it was given, and so had nothing to parse. */
  readonly isFromCode: boolean;
  /**
   * The code that V8 has compiled for the function so far. It must be stored under a key with `nodeIdentity()` in it.
   */
  code(): Uint8Array;
}

/** Like `new Function`, with the code that V8 made for the same text in an earlier run. */
export function compileFunction(parameters: string, body: string, code: Uint8Array | undefined): CompiledFunction {
  // The parentheses have V8 compile the function at once, instead of parsing it twice.
  const script = new Script(`(function (${parameters}) {${body}\n})`, { cachedData: code });
  return {
    value: script.runInThisContext(),
    isFromCode: script.cachedDataRejected === false,
    code: () => script.createCachedData(),
  };
}
