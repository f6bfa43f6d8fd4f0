const STARTED = new Date();

let chosen: number | undefined;

/** In minutes east of UTC. It is the process's timezone when it started, unless the current run was given another. */
export function implicitTimezone(): number {
  return chosen ?? 0 - STARTED.getTimezoneOffset();
}

/**
 * Sets the implicit timezone while `work` runs. It is module state because dates are compared in code that has no
 * access to the run. That is safe because a run is synchronous, so no other run can see the setting.
 */
export function withImplicitTimezone<T>(timezone: number | undefined, work: () => T): T {
  const outer = chosen;
  chosen = timezone;
  try {
    return work();
  } finally {
    chosen = outer;
  }
}
