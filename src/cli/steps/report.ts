import {
  coverageAsLcov,
  decisionsOf,
  formatDecisions,
  generatedCode,
  profileAsText,
  unitsOf,
} from '../../compiler/report/index.ts';
import { fileNameOf } from '../../host/file-status.ts';
import { pathOf } from '../../host/paths.ts';
import type { Link } from '../../runtime/link.ts';
import type { Step } from './step.ts';

/** Shows what the stylesheet compiled to, and what of it ran. */
export function writeReports(step: Step, link: Link): void {
  const { args, plan, terminal } = step.session;
  const hasRun = plan.inputs.length > 0 && !args.has('check') && !args.has('dump-js');
  if (args.has('dump-js')) step.print(generatedCode(link, fileNameOf));
  if (args.has('dump-decisions')) {
    const dump = formatDecisions(decisionsOf(link, fileNameOf), args.value('dump-format') ?? 'text');
    if (hasRun) terminal.write(dump);
    else step.print(dump);
  }
  if (args.has('profile')) terminal.message(profileAsText(unitsOf(link, fileNameOf)));
  const coverage = args.value('coverage');
  if (coverage === undefined) return;
  const absolute = (uri: string): string => pathOf(uri) ?? uri;
  step.print(coverageAsLcov(unitsOf(link, absolute), decisionsOf(link, absolute)), coverage);
}
