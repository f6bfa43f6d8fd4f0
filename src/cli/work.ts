import { freeze } from './cache/frozen-program.ts';
import { type Compiled, compileStylesheet } from './compile-step.ts';
import { Status } from './exit-status.ts';
import { type Outcome, type Session, Step } from './session.ts';
import { serializationOf, transformInput } from './transform-step.ts';

/** How a thread takes its share of a plan. */
export interface Queue {
  /** The program, if another thread has compiled it. */
  readonly program?: Uint8Array;
  /** The index of the next input that no thread has taken. */
  next(): number;
  compiled(outcome: Outcome, share: () => Uint8Array | undefined): void;
  transformed(outcome: Outcome): void;
}

/** Compiles the stylesheet, then transforms inputs until none is left. One bad input does not stop the others. */
export function work(session: Session, queue: Queue): void {
  const { args } = session;
  const step = new Step(session, 'compile');
  let compiled: Compiled | undefined;
  const outcome = step.perform(() => {
    serializationOf(args);
    compiled = compileStylesheet(step, queue.program);
  });
  queue.compiled(outcome, () => compiled && freeze(compiled.link.program));
  if (!compiled || outcome.status !== Status.Success || args.has('check') || args.has('dump-js')) return;
  transformInputs(session, compiled, queue);
  compiled.store?.();
}

function transformInputs(session: Session, compiled: Compiled, queue: Queue): void {
  const { inputs } = session.plan;
  for (let index = queue.next(); index < inputs.length; index = queue.next()) {
    const input = inputs[index];
    const step = new Step(session, 'transform');
    const outcome = step.perform(() => transformInput(step, compiled, input), inputs.length > 1 ? input : undefined);
    queue.transformed({ ...outcome, input });
    if (outcome.pipeClosed) return;
  }
}
