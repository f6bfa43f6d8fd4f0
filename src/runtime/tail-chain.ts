import { EndlessTailCalls } from '../diagnostics/unexpected.ts';
import { XNode } from '../tree/node.ts';
import { Boxed } from '../xdm/atomic.ts';
import { Context } from './context.ts';
import type { UnitId } from './program.ts';
import type { Run } from './run.ts';

/** More tail calls in a row than this are taken to be endless. */
const MOST_TAIL_CALLS = 10_000_000;
/** The arguments are looked at once in so many turns. A cycle of up to six turns then looks the same each time. */
export const TURNS_PER_LOOK = 60;
/** The same arguments give the same call again, except by `math:random()`, which gets this long to end the chain. */
const MOST_CALLS_IN_CYCLE = 20_000;
/** Longer sequences are not compared, or looking would cost more than the calls. */
const MOST_COMPARED = 64;

/** What is remembered of a chain of tail calls: its last arguments, and after how many calls it first had them. */
export interface Progress {
  readonly state: readonly unknown[];
  readonly since: number;
}

function isRecord(value: object): value is Record<string, unknown> {
  if (Array.isArray(value)) return value.length <= MOST_COMPARED;
  return value.constructor === Object || value instanceof Context || value instanceof Boxed;
}

/** False when in doubt. */
function areAlike(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.constructor !== b.constructor) return false;
  if (a instanceof XNode && b instanceof XNode) return a.tree === b.tree && a.index === b.index;
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => areAlike(a[key], b[key]));
}

/**
 * Looks at a chain of tail calls, which fills no stack and so would never end by itself. Raises an error in `caller`
 * if the chain has gone on for too long, or goes round in a circle.
 */
export function checkProgress(
  run: Run,
  caller: UnitId,
  calls: number,
  last: Progress | undefined,
  args: readonly unknown[],
): Progress {
  // An extension function may answer differently each time.
  const state = [...args, run.extensionCalls];
  const progress = last && areAlike(last.state, state) ? last : { state, since: calls };
  if (calls <= MOST_TAIL_CALLS && calls - progress.since <= MOST_CALLS_IN_CYCLE) return progress;
  throw new EndlessTailCalls(run.link.program.label(caller));
}
