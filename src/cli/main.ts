import { basename } from 'node:path';
import { version } from '../../package.json';
import { asXsltError } from '../diagnostics/unexpected.ts';
import { Host } from '../host/host.ts';
import { launch } from '../host/parts/launch.ts';
import { IS_WINDOWS } from '../host/platform.ts';
import { ClosedPipe } from '../host/writer.ts';
import { conclude } from './conclusion.ts';
import { Status, statusOf } from './exit-status.ts';
import { attemptOnMainThread, type Handover } from './first-attempt.ts';
import { Arguments, isSaxonLine, parseArguments } from './options/arguments.ts';
import { keepsCode, makePlan, type Plan } from './plan.ts';
import type { Outcome } from './session.ts';
import { isTerminal, Terminal } from './terminal/terminal.ts';

export { withUsualSettings } from '../host/tiering.ts';

/** Configure scripts look for these lines. They name the versions whose habits `--xsltproc` has. */
const XSLTPROC_VERSIONS = `Using libxml 20914, libxslt 10135 and libexslt 820
xsltproc was compiled against libxml 20914, libxslt 10135 and libexslt 820
libxslt 10135 was compiled against libxml 20914
libexslt 820 was compiled against libxml 20914
`;

function print(text: string): Status {
  const writer = new Host({}).createOutput('-');
  writer.write(Buffer.from(text));
  writer.close();
  return Status.Success;
}

function help(isFull = false): string {
  const { briefHelp, fullHelp }: typeof import('./options/help.ts') = require('./options/help.ts');
  const width = isTerminal(1) ? process.stdout.columns : 100;
  return isFull ? fullHelp(width) : briefHelp(width);
}

function expandFiles({ files }: Arguments): void {
  const { expandWildcards }: typeof import('../host/windows/wildcards.ts') = require('../host/windows/wildcards.ts');
  for (const file of files.splice(0).flatMap(expandWildcards)) files.push(file);
}

async function run(words: readonly string[], args: Arguments, terminal: Terminal): Promise<Status> {
  if (args.has('help') || args.has('help-all')) return print(help(args.has('help-all')));
  if (args.has('version')) {
    const status = print(`${args.has('xsltproc') ? XSLTPROC_VERSIONS : ''}xslt-run ${version}\n`);
    if (!args.has('xsltproc') || args.files.length === 0) return status;
  }
  if (args.has('dumpextensions')) {
    const { extensionList }: typeof import('./extension-list.ts') = require('./extension-list.ts');
    return print(extensionList());
  }
  if (words.every((word) => word === '--xsltproc')) {
    terminal.write(help());
    return Status.NoArguments;
  }
  if (args.has('watch')) {
    const { watch }: typeof import('./watch.ts') = require('./watch.ts');
    return watch(words, args);
  }
  const plan = makePlan(words, args);
  const attempt = attemptOnMainThread(plan, args, terminal);
  const outcomes = Array.isArray(attempt) ? attempt : await onWorkers(plan, args, terminal, attempt);
  const status = conclude(outcomes, plan, args, terminal);
  // V8's code is cached only if this thread did the job. Otherwise it has compiled little that a later run needs.
  if (outcomes === attempt && keepsCode(args)) launch().keepCode?.();
  return status;
}

function onWorkers(plan: Plan, args: Arguments, terminal: Terminal, handover: Handover): Promise<Outcome[]> {
  const { supervise }: typeof import('./supervisor.ts') = require('./supervisor.ts');
  return supervise(plan, args, terminal, handover);
}

/** Runs a command line, and gives its exit status. `program` is the name under which it was started. */
export async function main(program: string, given: readonly string[]): Promise<Status> {
  const name = basename(program, '.exe');
  const words = name === 'xsltproc' || name === 'saxon' ? [`--${name}`, ...given] : given;
  const status = await runAndReport(words);
  return status !== Status.Success && isSaxonLine(words) ? Status.SaxonFailure : status;
}

async function runAndReport(words: readonly string[]): Promise<Status> {
  let terminal = new Terminal(new Arguments());
  try {
    const args = parseArguments(words);
    if (IS_WINDOWS) expandFiles(args);
    terminal = new Terminal(args);
    return await run(words, args, terminal);
  } catch (thrown) {
    if (thrown instanceof ClosedPipe) return Status.Success;
    const error = asXsltError(thrown);
    terminal.fail(error);
    return statusOf(error);
  }
}

/** The entry point of the command's worker threads. */
export function serve(): void {
  const { serveBatches }: typeof import('./batch-task.ts') = require('./batch-task.ts');
  serveBatches();
}
