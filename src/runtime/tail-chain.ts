import { EndlessTailCalls } from '../diagnostics/unexpected.ts';
import { XNode } from '../tree/node.ts';
import { Boxed } from '../xdm/atomic.ts';
import { Context } from './context.ts';
import type { UnitId } from './program.ts';
import type { Run } from './run.ts';

/** More tail calls in a row than this are taken to be endless. */
const MOST_TAIL_CALLS = 10_000_000;
/**
 * The arguments are sampled once in this many turns. Every length from 1 to 6 divides it, so a cycle of such a length
 * looks the same at each sample.
 */
export const TURNS_PER_LOOK = 60;
/**
 * A chain whose arguments repeat is taken to be endless after this many calls. It is not stopped at once, because
 * `math:random()` could still end it.
 */
const MOST_CALLS_IN_CYCLE = 20_000;
/** Longer sequences are not compared, because that would cost more than the calls. */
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

/** Whether two arguments are certainly equal. Returns false when in doubt. */
function areAlike(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.constructor !== b.constructor) return false;
  if (a instanceof XNode && b instanceof XNode) return a.tree === b.tree && a.index === b.index;
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => areAlike(a[key], b[key]));
}

/**
 * Checks a chain of tail calls, which fills no stack and so would never stop by itself. Raises an error in `caller` if
 * the chain is too long, or keeps repeating the same arguments.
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
