import { dirname } from 'node:path';
import { decodeUtf8 } from '../bytes/utf8.ts';
import { during } from '../diagnostics/error.ts';
import { associatedReference } from '../driver/associated-stylesheet.ts';
import { peekAtRoot } from '../driver/prolog.ts';
import { currentTime } from '../host/clock.ts';
import { isReadOnce } from '../host/file-status.ts';
import { uriOf } from '../host/paths.ts';
import type { Policy } from '../host/policy.ts';
import type { XNode } from '../tree/node.ts';
import { readAll } from '../xml/byte-source.ts';
import { XSLT_NAMESPACE } from '../xml/namespaces.ts';
import { type Arguments, NEEDING_STYLESHEET, usageError } from './options/arguments.ts';
import { createHost } from './options/requests.ts';
import { checkOutputs, checkReportFiles, outputFolder } from './output-names.ts';

/** What a command line asks for, as data that can be sent to a worker. */
export interface Plan {
  readonly words: readonly string[];
  /** Undefined if the one input names its stylesheet, or if there is none, as with `--xpath` or `--validate` alone. */
  readonly stylesheet: string | undefined;
  readonly namedBy: Policy['namedBy'];
  /** Whether validating the inputs is the whole job. */
  readonly onlyValidates: boolean;
  /** One for each transformation; undefined where the command line names no input. Empty to compile only. */
  readonly inputs: readonly (string | undefined)[];
  readonly now: number;
  readonly timezone?: number;
}

export function makePlan(words: readonly string[], args: Arguments): Plan {
  const onlyValidates = args.has('validate') && isValidationAlone(args);
  const [stylesheet, named] = onlyValidates ? [undefined, args.files] : assignRoles(args);
  const list = args.value('files-from');
  const all = list === undefined ? named : [...named, ...readList(list, args)];
  if ([stylesheet, list, ...all, ...args.values('validate')].filter((name) => name === '-').length > 1) {
    throw usageError('standard input can only be read once');
  }
  if (args.has('context') && all.length > 0)
    throw usageError('there are two things to start from: an input, and a value');
  checkOutputs(all, args);
  checkReportFiles([stylesheet, ...all], args);
  const namedBy =
    stylesheet === undefined && !args.has('xpath') && !onlyValidates ? namingInput(all[0], args) : undefined;
  const plan = { words, stylesheet, namedBy, onlyValidates, ...timeOf(args) };
  if (args.has('compile') && all.length > 0) throw usageError('--compile takes one stylesheet, and no input');
  if (args.has('compile')) return { ...plan, inputs: [undefined] };
  if (args.has('check') && args.has('validate')) return { ...plan, inputs: share(all, args.value('shard')) };
  if (args.has('check') || args.has('dump-js')) return { ...plan, inputs: stylesheet ? [] : all };
  const isBatch = list !== undefined || (args.has('saxon') && args.has('out-dir'));
  if (all.length > 0 || isBatch) return { ...plan, inputs: share(all, args.value('shard')) };
  const stops = !needsNoInput(args) && (args.has('dump-decisions') || args.has('xsltproc'));
  return { ...plan, inputs: stops ? [] : [undefined] };
}

function timeOf(args: Arguments): Pick<Plan, 'now' | 'timezone'> {
  const text = args.value('now');
  if (text === undefined) return { now: currentTime() };
  const { parseNow }: typeof import('./options/now.ts') = require('./options/now.ts');
  return parseNow(text);
}

export function needsNoInput(args: Arguments): boolean {
  return args.has('initial-template') || args.has('initial-function') || args.has('context');
}

/** Whether a dump, coverage or a profile is wanted. These need the compiler's data, and so the thread that compiled. */
export function wantsReport(args: Arguments): boolean {
  return args.has('dump-decisions') || args.has('dump-js') || args.has('coverage') || args.has('profile');
}

/** Whether the code that V8 has compiled may go into the cache folder. */
export function keepsCode(args: Arguments): boolean {
  return !args.has('no-cache') && !args.has('sandbox');
}

function namingInput(input: string, args: Arguments): Policy['namedBy'] {
  const output = args.value('output') ?? '-';
  const isFile = output !== '-' && !isReadOnce(output) && !output.startsWith('/dev/');
  return { inputUri: uriOf(input), outputFolder: outputFolder(args) ?? (isFile ? dirname(output) : undefined) };
}

function rootOf(name: string, args: Arguments): XNode | undefined {
  return isReadOnce(name) ? undefined : peekAtRoot(() => createHost(args).openNamed(name, 'input'));
}

function isStylesheet(name: string, args: Arguments): boolean {
  if (/\.xslt?$/i.test(name)) return true;
  const root = rootOf(name, args);
  return root?.name.uri === XSLT_NAMESPACE || root?.attributeValue('version', XSLT_NAMESPACE) !== undefined;
}

/**
 * Whether nothing on the command line asks for a transformation. A stylesheet among the files usually does, but it is
 * an input if one of the schemas is for the XSLT namespace.
 */
function isValidationAlone(args: Arguments): boolean {
  const { files } = args;
  if ((['xpath', 'output', 'out-dir', ...NEEDING_STYLESHEET] as const).some((name) => args.has(name))) return false;
  if (![...files.slice(0, 1), ...files.slice(1).slice(-1)].some((name) => isStylesheet(name, args))) return true;
  return args
    .values('validate')
    .some((name) => rootOf(name, args)?.attributeValue('targetNamespace') === XSLT_NAMESPACE);
}

function assignRoles(args: Arguments): [stylesheet: string | undefined, inputs: string[]] {
  const { files } = args;
  if (args.has('xpath')) return [undefined, files];
  if (args.has('stylesheet')) return [args.value('stylesheet'), files];
  if (files.length === 0) throw usageError('no stylesheet is named').note('xslt-run --help shows the usage');
  const [first, ...others] = files;
  if (args.has('compile')) return [first, others];
  if (args.has('xsltproc')) {
    const document = others.length > 0 || isStylesheet(first, args) ? undefined : rootOf(first, args)?.parent;
    return document && associatedReference(document) ? [undefined, files] : [first, others];
  }
  if (others.length === 0) {
    const isProgram = args.has('files-from') || (first !== '-' && isReadOnce(first)) || isStylesheet(first, args);
    return isProgram ? [first, []] : [undefined, files];
  }
  const last = others[others.length - 1];
  return !isStylesheet(last, args) && isStylesheet(first, args) ? [first, others] : [last, files.slice(0, -1)];
}

/** One name a line, or names ended by NUL as `find -print0` writes them. */
function readList(file: string, args: Arguments): string[] {
  const bytes = during('read-input', () => readAll(createHost(args).openNamed(file, 'input').source));
  const text = decodeUtf8(bytes).replace(/^\ufeff/, '');
  return text.split(text.includes('\0') ? '\0' : /\r?\n/).filter(Boolean);
}

/**
 * The inputs of one `--shard`. They are dealt out in sorted order, so that machines which list a folder differently
 * still agree.
 */
function share(inputs: readonly string[], shard: string | undefined): readonly string[] {
  if (shard === undefined) return inputs;
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(shard) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count)) throw usageError(`--shard takes I/N with I from 1 to N, not "${shard}"`);
  return inputs.toSorted().filter((_, i) => i % count === index - 1);
}
