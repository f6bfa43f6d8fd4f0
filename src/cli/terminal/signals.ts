const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

/** Runs `cleanUp` on a signal, and then dies of that signal, as Make and shells expect. Returns the way to stop. */
export function onSignal(cleanUp: () => void): () => void {
  const handle = (signal: NodeJS.Signals): void => {
    cleanUp();
    stop();
    process.kill(process.pid, signal);
  };
  const stop = (): void => {
    for (const signal of SIGNALS) process.off(signal, handle);
  };
  for (const signal of SIGNALS) process.on(signal, handle);
  return stop;
}

/** Lets a short synchronous action finish: a signal that has a handler cannot interrupt it. */
export function withSignalsHeld(action: () => void): void {
  const stop = onSignal(() => {});
  try {
    action();
  } finally {
    stop();
  }
}
