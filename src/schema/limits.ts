import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import type { Span } from '../diagnostics/span.ts';

/** What keeps a deep, cyclic or huge schema from taking all the time or memory. docs/validation.md lists these. */
export enum Limit {
  Documents = 5000,
  /** The depth of elements in a schema document, of inclusions, of derivations and of groups. */
  Nesting = 250,
  /** The members of a union, counting through those that are unions. */
  UnionMembers = 10_000,
  /** The particles in one content model, and in all of them together, with references to named groups expanded. */
  Particles = 100_000,
  AllParticles = 3_000_000,
  /** The attribute uses of all types, and the members of all substitution groups. */
  Entries = 2_000_000,
  /** The steps taken to decide whether content models restrict their bases, in all. */
  RestrictionSteps = 250_000,
  /** The ways in which one run of children can be counted against nested occurrence ranges. */
  Countings = 500,
  /** The open elements that have assertions. */
  NestedAssertions = 1000,
  /** The problems that are reported for one schema or one input. */
  Problems = 100,
}

export function limitExceeded(message: string, span?: Span): XsltError {
  return new XsltError(Code.LimitExceeded, message, span);
}
