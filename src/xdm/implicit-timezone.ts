const STARTED = new Date();

let chosen: number | undefined;

/** In minutes east of UTC. It is the process's timezone when it started, unless the current run was given another. */
export function implicitTimezone(): number {
  return chosen ?? 0 - STARTED.getTimezoneOffset();
}

/** Dates are compared where no run is at hand. A run never yields its thread, so no other run sees its timezone. */
export function withImplicitTimezone<T>(timezone: number | undefined, work: () => T): T {
  const outer = chosen;
  chosen = timezone;
  try {
    return work();
  } finally {
    chosen = outer;
  }
}
