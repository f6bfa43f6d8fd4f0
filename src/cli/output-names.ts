import { basename, join, parse, sep } from 'node:path';
import { type Arguments, usageError } from './options/arguments.ts';

const EXTENSIONS = new Map([
  ['html', 'html'],
  ['xhtml', 'xhtml'],
  ['json', 'json'],
  ['text', 'txt'],
  ['adaptive', 'txt'],
]);

const SAXON_EXTENSIONS = new Map([
  ['text/html', 'html'],
  ['text/plain', 'txt'],
]);

function isFolderName(name: string): boolean {
  return name.endsWith('/') || name.endsWith(sep);
}

/** The folder that takes a result for each input: `--out-dir`, or an `-o` that ends in a slash. */
export function outputFolder(args: Arguments): string | undefined {
  const output = args.value('output');
  return output !== undefined && isFolderName(output) ? output : args.value('out-dir');
}

function stemOf(input: string | undefined): string {
  return input === undefined || input === '-' ? 'result' : parse(basename(input, '.gz')).name;
}

/** Where an input's principal result goes; `-` is standard output. */
export function outputOf(
  input: string | undefined,
  args: Arguments,
  parameters: Readonly<Record<string, string>>,
): string {
  const folder = outputFolder(args);
  if (folder === undefined) return args.value('output') ?? '-';
  // Saxon chooses the extension by the media type alone, and removes only `.xml` from the input's name.
  const isSaxon = args.has('saxon') && input !== undefined;
  const stem = isSaxon ? basename(input).replace(/\.(xml|XML)$/, '') : stemOf(input);
  const usual = isSaxon ? SAXON_EXTENSIONS.get(parameters['media-type']) : EXTENSIONS.get(parameters.method);
  const extension = args.value('out-ext') ?? args.value('to') ?? usual ?? 'xml';
  return join(folder, `${stem}.${extension.replace(/^\./, '')}`);
}

/** Where Schematron's report on an input goes. */
export function svrlOf(input: string | undefined, args: Arguments): string {
  const name = args.value('svrl') ?? '-';
  return isFolderName(name) ? join(name, `${stemOf(input)}.svrl`) : name;
}

/**
 * Refuses a command in which two inputs would share an output. `inputs` are those of all shards, which must not collide
 * either.
 */
export function checkOutputs(inputs: readonly string[], args: Arguments): void {
  if (inputs.length < 2) return;
  const svrl = args.value('svrl') ?? '-';
  if (isFolderName(svrl)) checkDistinct(inputs, (input) => svrlOf(input, args));
  else if (svrl !== '-') {
    throw usageError(`${inputs.length} inputs cannot share one report`).note('name a folder, as in --svrl reports/');
  }
  if (args.has('xsltproc') && !args.has('out-dir')) return;
  // The output method, and so the extension, is not known yet. That does not matter: it is the same for all inputs.
  if (outputFolder(args) !== undefined) checkDistinct(inputs, (input) => outputOf(input, args, {}));
  else if ((args.value('output') ?? '-') !== '-') {
    throw usageError(`${inputs.length} inputs cannot share one output file`).note('use --out-dir');
  }
}

function checkDistinct(inputs: readonly string[], nameOf: (input: string) => string): void {
  const { fileIdentity }: typeof import('../host/file-identity.ts') = require('../host/file-identity.ts');
  const byResult = new Map<string, string>();
  for (const input of inputs) {
    const result = fileIdentity(nameOf(input));
    const other = byResult.get(result);
    if (other !== undefined) {
      throw usageError(`the results of ${other} and ${input} would have the same name`).note(
        'transform them in separate runs, with different folders',
      );
    }
    byResult.set(result, input);
  }
}

/** Refuses a report whose file would overwrite another file that the command line names. */
export function checkReportFiles(named: readonly (string | undefined)[], args: Arguments): void {
  const others = [...named, ...args.values('validate'), args.value('output')];
  for (const option of ['dump-output', 'coverage', 'svrl'] as const) {
    const file = args.values(option).at(-1);
    if (file === undefined || file === '-' || file.startsWith('/dev/')) continue;
    const { fileIdentity }: typeof import('../host/file-identity.ts') = require('../host/file-identity.ts');
    const identity = fileIdentity(file);
    const same = others.find((other) => other !== undefined && fileIdentity(other) === identity);
    if (same !== undefined) throw usageError(`--${option} would overwrite ${same}`);
    others.push(file);
  }
}
