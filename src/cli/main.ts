import { basename } from 'node:path';
import { version } from '../../package.json';
import { asXsltError } from '../diagnostics/unexpected.ts';
import { Host } from '../host/host.ts';
import { ClosedPipe } from '../host/writer.ts';
import { Arguments, parseArguments } from './arguments.ts';
import { conclude } from './conclusion.ts';
import { Status, statusOf } from './exit-status.ts';
import { attemptOnMainThread } from './first-attempt.ts';
import { makePlan } from './plan.ts';
import { isTerminal, Terminal } from './terminal.ts';

export { withUsualSettings } from './tiering.ts';

function print(text: string): Status {
  const writer = new Host({}).createOutput('-');
  writer.write(Buffer.from(text));
  writer.close();
  return Status.Success;
}

function help(): string {
  const { helpText }: typeof import('./help.ts') = require('./help.ts');
  return helpText(isTerminal(1) ? process.stdout.columns : 100);
}

async function run(words: readonly string[], args: Arguments, terminal: Terminal): Promise<Status> {
  if (args.has('help')) return print(help());
  if (args.has('version')) return print(`xslt-run ${version}\n`);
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
  if (Array.isArray(attempt)) return conclude(attempt, plan.inputs, args, terminal);
  const { supervise }: typeof import('./supervisor.ts') = require('./supervisor.ts');
  return conclude(await supervise(plan, args, terminal, attempt), plan.inputs, args, terminal);
}

/** Runs a command line, and gives its exit status. `program` is the name under which it was started. */
export async function main(program: string, given: readonly string[]): Promise<Status> {
  const words = basename(program, '.exe') === 'xsltproc' ? ['--xsltproc', ...given] : given;
  let terminal = new Terminal(new Arguments());
  try {
    const args = parseArguments(words);
    terminal = new Terminal(args);
    return await run(words, args, terminal);
  } catch (thrown) {
    if (thrown instanceof ClosedPipe) return Status.Success;
    const error = asXsltError(thrown);
    terminal.fail(error);
    return statusOf(error);
  }
}

export function serve(): void {
  const { runWorker }: typeof import('./worker.ts') = require('./worker.ts');
  runWorker();
}
