import type { CompiledStylesheet, ProgramImage } from '../driver/compiled-stylesheet.ts';
import type { RuleSet, RuleSetImage } from '../driver/validation/rule-set.ts';
import { Status } from './exit-status.ts';
import { wantsReport } from './plan.ts';
import type { Outcome, Session } from './session.ts';
import { compileStylesheet } from './steps/compile.ts';
import { Step } from './steps/step.ts';

/** What is done with each input. */
export interface Work {
  readonly stylesheet?: CompiledStylesheet;
  /** The schemas of `--validate`, if there is no stylesheet. A stylesheet holds its own. */
  readonly rules?: RuleSet;
  process(step: Step, input: string | undefined): void;
}

/** A compiled stylesheet or loaded schemas as plain data, so that other threads need not prepare them again. */
export type WorkImage = ProgramImage | RuleSetImage;

/** How a thread takes its share of a plan. */
export interface Queue {
  /** Set if another thread has prepared the work. */
  readonly image?: WorkImage;
  /** Called when the work has been prepared, so that other threads can join in or take over. */
  ready(work: Work): void;
  /** The index of the next input that no thread has taken. */
  next(): number;
  done(outcome: Outcome): void;
}

/** Prepares the work, then does it for inputs until none is left. One bad input does not stop the others. */
export function runBatch(session: Session, queue: Queue): void {
  const { args } = session;
  const work = prepare(session, queue);
  if (!work) return;
  queue.ready(work);
  const { stylesheet } = work;
  const rules = work.rules ?? stylesheet?.rules;
  if (args.has('check')) {
    if (rules) processInputs(session, validationSteps().validating(rules), queue);
  } else if (!args.has('dump-js')) processInputs(session, work, queue);
  if (stylesheet && wantsReport(args)) {
    const { writeReports }: typeof import('./steps/report.ts') = require('./steps/report.ts');
    const step = new Step(session, 'write');
    queue.done(step.perform(() => writeReports(step, stylesheet)));
  }
  (stylesheet ?? rules)?.save();
}

function validationSteps(): typeof import('./steps/validate.ts') {
  return require('./steps/validate.ts');
}

function workOf(step: Step, image: WorkImage | undefined): Work {
  const { args, plan } = step.session;
  if (args.has('compile')) {
    const { compileModule }: typeof import('./steps/write-module.ts') = require('./steps/write-module.ts');
    return compileModule(step);
  }
  if (!args.has('xpath') && !plan.onlyValidates) return compileStylesheet(step, image as ProgramImage | undefined);
  const rules = args.has('validate') ? validationSteps().loadRules(step, image as RuleSetImage | undefined) : undefined;
  if (rules && plan.onlyValidates) return validationSteps().validating(rules);
  const { compileQuery }: typeof import('./steps/query.ts') = require('./steps/query.ts');
  return compileQuery(step, rules);
}

function prepare(session: Session, queue: Queue): Work | undefined {
  const step = new Step(session, 'compile');
  let work: Work | undefined;
  const outcome = step.perform(() => {
    work = workOf(step, queue.image);
  });
  queue.done(outcome);
  return outcome.status === Status.Success ? work : undefined;
}

function processInputs(session: Session, work: Work, queue: Queue): void {
  const { inputs } = session.plan;
  for (let index = queue.next(); index < inputs.length; index = queue.next()) {
    const input = inputs[index];
    const step = new Step(session, 'transform', input);
    const outcome = step.perform(() => work.process(step, input), inputs.length > 1 ? input : undefined);
    queue.done({ ...outcome, input });
    if (outcome.pipeClosed) return;
  }
}
