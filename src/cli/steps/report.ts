import {
  coverageAsLcov,
  type DumpFormat,
  decisionsOf,
  dumpDecisions,
  generatedCode,
  profileAsText,
  unitsOf,
} from '../../compiler/report/index.ts';
import type { CompiledStylesheet } from '../../driver/compiled-stylesheet.ts';
import { fileNameOf } from '../../host/file-status.ts';
import { pathOf } from '../../host/paths.ts';
import type { Arguments } from '../options/arguments.ts';
import type { Step } from './step.ts';

/** The format of `--dump-format`, or else the one that the extension of `--dump-output` suggests. */
function dumpFormat(args: Arguments): DumpFormat {
  const extension = /\.(html|json|dot)$/i.exec(args.value('dump-output') ?? '')?.[1].toLowerCase();
  return args.value('dump-format') ?? (extension as DumpFormat | undefined) ?? 'text';
}

function writeDumps(step: Step, { link, uri }: CompiledStylesheet): void {
  const { args, plan, terminal } = step.session;
  const code = args.has('dump-js') ? generatedCode(link, fileNameOf) : '';
  const decisions = args.has('dump-decisions') ? dumpDecisions(link, dumpFormat(args), fileNameOf, uri) : '';
  const output = args.value('dump-output');
  const hasRun = plan.inputs.length > 0 && !args.has('check') && !args.has('dump-js');
  // After a run, standard output holds the results, so the dump goes to standard error.
  if (hasRun && output === undefined) terminal.write(decisions);
  else step.print(code + decisions, output);
}

/** Shows what the stylesheet compiled to, and what of it ran. */
export function writeReports(step: Step, stylesheet: CompiledStylesheet): void {
  const { args, terminal } = step.session;
  const { link } = stylesheet;
  if (args.has('dump-js') || args.has('dump-decisions')) writeDumps(step, stylesheet);
  if (args.has('profile')) {
    const [profile, file] = [profileAsText(unitsOf(link, fileNameOf)), args.value('profile-output')];
    if (file === undefined) terminal.message(profile);
    else step.print(`${profile}\n`, file);
  }
  const coverage = args.value('coverage');
  if (coverage === undefined) return;
  const absolute = (uri: string): string => pathOf(uri) ?? uri;
  step.print(coverageAsLcov(unitsOf(link, absolute), decisionsOf(link, absolute)), coverage);
}
