import { IS_WINDOWS } from '../../host/platform.ts';

const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', IS_WINDOWS ? 'SIGBREAK' : 'SIGQUIT'];

/** A Windows process cannot die of a signal, so it ends with the status that a Unix shell would give. */
function dieOf(signal: NodeJS.Signals): void {
  if (!IS_WINDOWS) return void process.kill(process.pid, signal);
  const { constants }: typeof import('node:os') = require('node:os');
  process.exit(128 + constants.signals[signal]);
}

/**
 * Runs `cleanUp` on a signal, and then dies of that signal, as Make and shells expect. Returns a function that removes
 * the handlers.
 */
export function onSignal(cleanUp: () => void): () => void {
  const handle = (signal: NodeJS.Signals): void => {
    cleanUp();
    stop();
    dieOf(signal);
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
