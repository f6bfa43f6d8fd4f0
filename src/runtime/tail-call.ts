import type { Cell } from './link.ts';
import type { UnitId } from './program.ts';
import type { Run } from './run.ts';
import { checkProgress, type Progress, TURNS_PER_LOOK } from './tail-chain.ts';

/** Up to this depth a tail call is an ordinary call, which allocates nothing and shows in an error's frames. */
const ORDINARY_DEPTH = 64;

/** A call that a unit returns instead of making it, so that the stack can unwind first. */
export class TailCall {
  constructor(
    readonly run: Run,
    /** The template or function that returns it, and the place there. */
    readonly caller: UnitId,
    readonly site: number,
    readonly callee: Cell,
    readonly args: unknown[],
  ) {}

  /** For a unit that writes its result, and so returns a tail call or nothing. */
  settle(): void {
    bounce(this);
  }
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
  let progress: Progress | undefined;
  for (let bounces = 1; result instanceof TailCall; bounces++) {
    if (bounces % TURNS_PER_LOOK === 0) progress = checkBounces(result, bounces, progress);
    result = result.callee.run(...result.args);
  }
  return result;
}

function checkBounces({ run, caller, site, callee, args }: TailCall, bounces: number, last?: Progress): Progress {
  const calls = bounces * Math.max(1, ORDINARY_DEPTH - run.tailDepth);
  try {
    return checkProgress(run, caller, calls, last, [callee.id, ...args]);
  } catch (error) {
    throw run.link.locate(error, caller, site);
  }
}
