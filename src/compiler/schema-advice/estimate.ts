import type { Classes, NodeClass } from './input-model.ts';
import { enumerationOf } from './keys.ts';

/** What an expression can give, if the input is valid. */
export interface Estimate {
  /**
   * The classes of the input's nodes that it can give, or whose values it can. Undefined if it can give anything else,
   * such as a node of another document.
   */
  readonly classes: Classes | undefined;
  /**
   * The classes with enumerated values that were tested on the way here. Some of their values may have been ruled out,
   * so a later chain is not blamed for missing them.
   */
  readonly tested: Classes;
  /** Whether it is never empty. */
  readonly isPresent?: boolean;
}

export const NO_CLASSES: Classes = new Set();
export const NOTHING: Estimate = { classes: NO_CLASSES, tested: NO_CLASSES };
export const UNKNOWN: Estimate = { classes: undefined, tested: NO_CLASSES };

/** The union of two sets. It is `a` itself if `b` adds nothing, so that growth can be seen by identity. */
export function union(a: Classes, b: Classes): Classes {
  if (a === b || b.size === 0) return a;
  if (a.size === 0) return b;
  for (const each of b) if (!a.has(each)) return new Set([...a, ...b]);
  return a;
}

export function those(classes: Classes, holds: (each: NodeClass) => boolean): Classes {
  const found = new Set<NodeClass>();
  for (const each of classes) if (holds(each)) found.add(each);
  return found;
}

export function exactly(classes: Classes): Estimate {
  return { classes, tested: NO_CLASSES };
}

export function either(estimates: readonly Estimate[]): Estimate {
  if (estimates.length === 1) return estimates[0];
  let { classes, tested } = NOTHING;
  for (const each of estimates) {
    classes = classes && each.classes && union(classes, each.classes);
    tested = union(tested, each.tested);
  }
  return { classes, tested };
}

/** The estimate for a place that is reached only after some further classes have been `tested`. */
export function behind(estimate: Estimate, tested: Classes): Estimate {
  return tested.size === 0 ? estimate : { ...estimate, tested: union(estimate.tested, tested) };
}

/** A result that is worked out from the values of its operands. */
export function computedFrom(operands: readonly Estimate[]): Estimate {
  const looked = operands.map(({ classes = NO_CLASSES, tested }) =>
    union(
      tested,
      those(classes, (each) => enumerationOf(each) !== undefined),
    ),
  );
  return { classes: undefined, tested: looked.reduce(union, NO_CLASSES) };
}

/** A result that depends only on which nodes its operands have, and not on their values. */
export function countedFrom(operands: readonly Estimate[]): Estimate {
  return { classes: undefined, tested: operands.map(({ tested }) => tested).reduce(union, NO_CLASSES) };
}
