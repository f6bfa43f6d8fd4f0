import { resolve, sep } from 'node:path';
import { Code } from '../diagnostics/codes.ts';
import { during, warning, XsltError } from '../diagnostics/error.ts';
import { shown, withSlashes } from '../host/paths.ts';
import { depfileText, type Rule } from './depfile.ts';
import { Status } from './exit-status.ts';
import type { Arguments } from './options/arguments.ts';
import { createHost } from './options/requests.ts';
import { outputFolder } from './output-names.ts';
import type { Plan } from './plan.ts';
import type { Outcome } from './session.ts';
import { withSignalsHeld } from './terminal/signals.ts';
import type { Terminal } from './terminal/terminal.ts';

/**
 * Reports each file that two inputs both wrote. This cannot be checked beforehand, since a stylesheet computes the
 * names of its result documents.
 */
function reportCollisions(runs: readonly Outcome[], args: Arguments, terminal: Terminal): Status {
  if (runs.length < 2) return Status.Success;
  const { fileIdentity }: typeof import('../host/file-identity.ts') = require('../host/file-identity.ts');
  const writers = new Map<string, Outcome>();
  const isTolerated = args.has('xsltproc') && !args.has('strict');
  let status = Status.Success;
  for (const run of runs) {
    for (const path of run.writes) {
      const file = fileIdentity(path);
      const other = writers.get(file) ?? run;
      writers.set(file, run);
      if (other === run) continue;
      const message = `${other.input} and ${run.input} both wrote ${shown(path)}, so one result is lost`;
      if (!isTolerated) status = Status.NotWritten;
      terminal.report(isTolerated ? warning(Code.SharedOutput, message) : new XsltError(Code.SharedOutput, message));
    }
  }
  return status;
}

/**
 * Returns a function that spells a path as the command line spelt that file, or its output folder. Make compares names
 * as text, so another spelling would not match the Makefile's.
 */
function speller(args: Arguments): (path: string) => string {
  const output = args.value('output');
  const typed = new Map([...args.files, output ?? ''].map((name) => [resolve(name), name]));
  const named = outputFolder(args);
  const folder = named && withSlashes(named).replace(/\/*$/, '/');
  const prefix = resolve(folder ?? '') + sep;
  return (path) =>
    typed.get(path) ??
    (folder && path.startsWith(prefix) ? folder + withSlashes(path.slice(prefix.length)) : shown(path));
}

/**
 * The rule for a command that only validates. It makes no file, so the dependency file is the rule's target, and is
 * written only if all inputs are valid.
 */
function stampRules(path: string, outcomes: readonly Outcome[], args: Arguments): Rule[] {
  if (outcomes.some(({ status }) => status !== Status.Success)) return [];
  return [{ targets: [path], prerequisites: [...new Set(outcomes.flatMap(({ reads }) => reads))].map(speller(args)) }];
}

function resultRules([compilation, ...runs]: readonly Outcome[], args: Arguments): Rule[] {
  const spell = speller(args);
  const named = outputFolder(args) === undefined ? args.value('output') : undefined;
  const principal = named === undefined || named === '-' ? [] : [resolve(named)];
  return runs
    .filter(({ status }) => status === Status.Success)
    .map(({ reads, writes }): Rule => {
      const targets = new Set([...principal, ...writes]);
      const prerequisites = [...new Set([...reads, ...compilation.reads])].filter((file) => !targets.has(file));
      return { targets: [...targets].map(spell), prerequisites: prerequisites.map(spell) };
    });
}

function writeDepfile(
  path: string,
  outcomes: readonly Outcome[],
  args: Arguments,
  terminal: Terminal,
  plan: Plan,
): void {
  const isStamp = plan.onlyValidates && outcomes.every(({ writes }) => writes.length === 0);
  const rules = isStamp ? stampRules(path, outcomes, args) : resultRules(outcomes, args);
  if (rules.length === 0) return;
  const text = depfileText(rules, (problem) => terminal.report(problem));
  const host = createHost(args);
  withSignalsHeld(() => {
    try {
      const writer = host.createOutput(path);
      writer.write(Buffer.from(text));
      writer.close();
      host.commit();
    } finally {
      host.abort();
    }
  });
}

/**
 * Ends a command: reports colliding results, writes the dependency file, and returns the exit status. The first of
 * `outcomes` is that of the compilation.
 */
export function conclude(outcomes: readonly Outcome[], plan: Plan, args: Arguments, terminal: Terminal): Status {
  const order = new Map(plan.inputs.map((input, index) => [input, index]));
  const runs = outcomes
    .filter(({ phase }) => phase === 'transform')
    .sort((a, b) => (order.get(a.input) ?? 0) - (order.get(b.input) ?? 0));
  const hasFailed = ({ status }: Outcome): boolean => status !== Status.Success;
  const failures = runs.filter(hasFailed);
  const collisions = reportCollisions(runs, args, terminal);
  const depfile = args.value('depfile');
  if (depfile !== undefined) during('write', () => writeDepfile(depfile, [outcomes[0], ...runs], args, terminal, plan));
  if (runs.length > 1 && failures.length > 0 && !args.has('xsltproc')) {
    terminal.message(`${failures.length} of ${runs.length} inputs failed`);
  }
  return (failures[0] ?? outcomes.find(hasFailed))?.status ?? collisions;
}
