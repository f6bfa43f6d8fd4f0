import { freeze } from './cache/frozen-program.ts';
import { type Compiled, compileStylesheet } from './compile-step.ts';
import { Status } from './exit-status.ts';
import { wantsReport } from './plan.ts';
import { type Outcome, type Session, Step } from './session.ts';
import { serializationOf, transformInput } from './transform-step.ts';

/** How a thread takes its share of a plan. */
export interface Queue {
  /** The program, if another thread has compiled it. */
  readonly program?: Uint8Array;
  /** Takes the program for other threads, if there are any. */
  readonly share?: (program: Uint8Array) => void;
  /** The index of the next input that no thread has taken. */
  next(): number;
  done(outcome: Outcome): void;
}

/** Compiles the stylesheet, then transforms inputs until none is left. One bad input does not stop the others. */
export function work(session: Session, queue: Queue): void {
  const { args } = session;
  const compiled = compile(session, queue);
  if (!compiled) return;
  const program = queue.share && freeze(compiled.link.program);
  if (program) queue.share(program);
  if (!args.has('check') && !args.has('dump-js')) transformInputs(session, compiled, queue);
  if (wantsReport(args)) {
    const { writeReports }: typeof import('./report-step.ts') = require('./report-step.ts');
    const step = new Step(session, 'write');
    queue.done(step.perform(() => writeReports(step, compiled.link)));
  }
  compiled.store();
}

function compile(session: Session, queue: Queue): Compiled | undefined {
  const step = new Step(session, 'compile');
  let compiled: Compiled | undefined;
  const outcome = step.perform(() => {
    serializationOf(session.args);
    compiled = compileStylesheet(step, queue.program);
  });
  queue.done(outcome);
  return outcome.status === Status.Success ? compiled : undefined;
}

function transformInputs(session: Session, compiled: Compiled, queue: Queue): void {
  const { inputs } = session.plan;
  for (let index = queue.next(); index < inputs.length; index = queue.next()) {
    const input = inputs[index];
    const step = new Step(session, 'transform');
    const outcome = step.perform(() => transformInput(step, compiled, input), inputs.length > 1 ? input : undefined);
    queue.done({ ...outcome, input });
    if (outcome.pipeClosed) return;
  }
}
