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

/** The folder that takes a result for each input: `--out-dir`, or an `-o` that ends in a slash. */
export function outputFolder(args: Arguments): string | undefined {
  const output = args.value('output');
  return output?.endsWith('/') || output?.endsWith(sep) ? output : args.value('out-dir');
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
  // Saxon goes by the media type alone, and takes no extension off a name but `.xml`.
  const isSaxon = args.has('saxon') && input !== undefined;
  const stem = isSaxon ? basename(input).replace(/\.(xml|XML)$/, '') : stemOf(input);
  const usual = isSaxon ? SAXON_EXTENSIONS.get(parameters['media-type']) : EXTENSIONS.get(parameters.method);
  const extension = args.value('out-ext') ?? args.value('to') ?? usual ?? 'xml';
  return join(folder, `${stem}.${extension.replace(/^\./, '')}`);
}

/** Two inputs never share an output. This looks at all of them, so that shards cannot collide either. */
export function checkOutputs(inputs: readonly string[], args: Arguments): void {
  if (args.has('xsltproc') && !args.has('out-dir')) return;
  if (outputFolder(args) === undefined) {
    if (inputs.length < 2 || (args.value('output') ?? '-') === '-') return;
    throw usageError(`${inputs.length} inputs cannot share one output file`).note('use --out-dir');
  }
  if (inputs.length < 2) return;
  const { fileIdentity }: typeof import('../host/file-identity.ts') = require('../host/file-identity.ts');
  const byResult = new Map<string, string>();
  for (const input of inputs) {
    // The method, and so the extension, is not known yet, but it is the same for all.
    const result = fileIdentity(outputOf(input, args, {}));
    const other = byResult.get(result);
    if (other !== undefined) {
      throw usageError(`the results of ${other} and ${input} would have the same name`).note(
        'transform them in separate runs, with different folders',
      );
    }
    byResult.set(result, input);
  }
}

/** A report replaces none of the files that the command line names for something else. */
export function checkReportFiles(named: readonly (string | undefined)[], args: Arguments): void {
  const others = [...named, args.value('output')];
  for (const option of ['dump-output', 'coverage'] as const) {
    const file = args.value(option);
    if (file === undefined || file === '-' || file.startsWith('/dev/')) continue;
    const { fileIdentity }: typeof import('../host/file-identity.ts') = require('../host/file-identity.ts');
    const identity = fileIdentity(file);
    const same = others.find((other) => other !== undefined && fileIdentity(other) === identity);
    if (same !== undefined) throw usageError(`--${option} would overwrite ${same}`);
    others.push(file);
  }
}
