import { type Compiled, compileStylesheet } from './compile-step.ts';
import { Status } from './exit-status.ts';
import { type Outcome, type Session, Step } from './session.ts';
import { serializationOf, transformInput } from './transform-step.ts';

/** How a thread takes its share of a plan. */
export interface Queue {
  /** The index of the next input that no thread has taken. */
  next(): number;
  compiled(outcome: Outcome): void;
  transformed(outcome: Outcome): void;
}

/** Compiles the stylesheet, then transforms inputs until none is left. One bad input does not stop the others. */
export function work(session: Session, queue: Queue): void {
  const { args, plan } = session;
  const compiling = new Step(session, 'compile');
  let compiled: Compiled | undefined;
  const outcome = compiling.perform(() => {
    serializationOf(args);
    compiled = compileStylesheet(compiling);
  });
  queue.compiled(outcome);
  if (!compiled || outcome.status !== Status.Success || args.has('check') || args.has('dump-js')) return;
  const stylesheet = compiled;
  for (let index = queue.next(); index < plan.inputs.length; index = queue.next()) {
    const input = plan.inputs[index];
    const step = new Step(session, 'transform');
    const result = step.perform(
      () => transformInput(step, stylesheet, input),
      plan.inputs.length > 1 ? input : undefined,
    );
    queue.transformed({ ...result, input });
    if (result.pipeClosed) return;
  }
}
