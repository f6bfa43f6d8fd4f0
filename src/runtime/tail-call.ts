import type { Cell } from './link.ts';
import type { Run } from './run.ts';

/** More tail calls in a row than this are taken to be endless. */
export const MOST_TAIL_CALLS = 10_000_000;
/** Up to this depth a tail call is an ordinary call: it allocates nothing, and shows in an error's chain. */
const ORDINARY_DEPTH = 64;

/** A call that a unit returns instead of making it, so that the stack can unwind first. */
export class TailCall {
  constructor(
    readonly run: Run,
    readonly callee: Cell,
    readonly args: unknown[],
  ) {}
}

/** True if the next tail call may go on the stack. Its result must then pass through `leaveTail`. */
export function enterTail(run: Run): boolean {
  if (run.tailDepth >= ORDINARY_DEPTH) return false;
  run.tailDepth++;
  return true;
}

export function leaveTail<T>(run: Run, result: T): T {
  run.tailDepth--;
  return result;
}

/** Makes the calls that a unit returned, until there is a real result. */
export function settle<T>(result: T | TailCall): T {
  return result instanceof TailCall ? bounce(result) : result;
}

function bounce<T>(first: TailCall): T {
  let result: T | TailCall = first;
  for (let bounces = 0; result instanceof TailCall; bounces++) {
    const { run, callee, args }: TailCall = result;
    const perBounce = run.tailDepth < ORDINARY_DEPTH ? ORDINARY_DEPTH - run.tailDepth : 1;
    if (bounces * perBounce > MOST_TAIL_CALLS && run.link.program.label(callee.id)) {
      throw run.link.endlessRecursion(callee.id);
    }
    result = callee.run(...args);
  }
  return result;
}
