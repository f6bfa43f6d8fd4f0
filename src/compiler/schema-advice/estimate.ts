import type { Classes, NodeClass } from './input-model.ts';
import { enumerationOf } from './keys.ts';

/** What an expression can give, if the input is valid. */
export interface Estimate {
  /** Nodes of the input, or their values. Undefined if it can be anything else, such as a node of another document. */
  readonly classes: Classes | undefined;
  /** The classes with enumerated values that have been looked at on the way here, so that some values may not arrive. */
  readonly tested: Classes;
  /** Whether it is never empty. */
  readonly isPresent?: boolean;
}

export const NO_CLASSES: Classes = new Set();
export const NOTHING: Estimate = { classes: NO_CLASSES, tested: NO_CLASSES };
export const UNKNOWN: Estimate = { classes: undefined, tested: NO_CLASSES };

/** The first set itself, if the second adds nothing to it. */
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

/** The same, where it is only reached after some classes have been tested. */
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
