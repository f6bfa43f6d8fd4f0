import { Code } from './codes.ts';
import { placeWithoutPasswords, withoutPasswords } from './passwords.ts';
import { type Place, placeOf, type Span } from './span.ts';

export const ERROR_NAMESPACE = 'http://www.w3.org/2005/xqt-errors';

/** The stage at which a run failed. */
export type Phase = 'read-stylesheet' | 'compile' | 'read-input' | 'validate' | 'transform' | 'write';

/** A template or function that was running when an error arose. */
export interface Frame {
  readonly name: string;
  readonly place: Place | undefined;
}

/** An error or warning as data; rendering is the caller's business. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** The specification's code, such as `XPST0017`, or one of ours from `Code`. */
  readonly code: string;
  readonly message: string;
  readonly place: Place | undefined;
  /** Hints on the cause or the cure. */
  readonly notes: readonly string[];
  /** Innermost first. */
  readonly frames?: readonly Frame[];
}

export class XsltError extends Error implements Diagnostic {
  readonly severity = 'error';
  /** The namespace and prefix of `code`, which `fn:error` and `xsl:message` can choose. */
  namespace = ERROR_NAMESPACE;
  prefix = 'err';
  phase: Phase | undefined;
  readonly notes: string[] = [];
  readonly frames: Frame[] = [];
  /** What `xsl:catch` sees as `$err:value`. @internal */
  value: unknown = null;
  /** Further static errors that the same compilation found, or further problems of an input that is not valid. */
  others: readonly XsltError[] = [];
  #where: Span | Place | undefined;

  constructor(
    public code: string,
    message: string,
    where?: Span | Place,
  ) {
    super(withoutPasswords(message));
    this.name = 'XsltError';
    this.#where = where;
  }

  get place(): Place | undefined {
    if (this.#where && 'source' in this.#where) this.#where = placeOf(this.#where);
    return this.#where && placeWithoutPasswords(this.#where);
  }

  /** Gives the error a place unless it has one already, so the innermost and most exact place is kept. @internal */
  at(where: Span | Place | undefined): this {
    this.#where ??= where;
    return this;
  }

  /** @internal */
  note(text: string | undefined): this {
    if (text) this.notes.push(withoutPasswords(text));
    return this;
  }
}

export function fail(code: string, message: string, where?: Span | Place): never {
  throw new XsltError(code, message, where);
}

export function warning(code: string, message: string, span?: Span, notes: string[] = []): Diagnostic {
  return { severity: 'warning', code, message: withoutPasswords(message), place: span && placeOf(span), notes };
}

/** Runs `action`, and marks the errors that escape it with the phase unless they have one. */
export function during<T>(phase: Phase, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof XsltError) error.phase ??= phase;
    throw error;
  }
}

const ENDING_THE_RUN: readonly string[] = [
  Code.EndlessRecursion,
  Code.LimitExceeded,
  Code.OutOfMemory,
  Code.NotInModule,
];

/**
 * Whether a stylesheet may recover from what was thrown. Limits of the machine and failed writes end the run, so that
 * a result never depends on how much stack or disk there was. So does a static error that is found late.
 */
export function isCatchable(thrown: unknown): thrown is XsltError {
  if (!(thrown instanceof XsltError) || thrown.phase === 'write' || thrown.phase === 'compile') return false;
  return !ENDING_THE_RUN.includes(thrown.code);
}
