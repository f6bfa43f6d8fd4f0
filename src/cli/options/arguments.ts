import { Code } from '../../diagnostics/codes.ts';
import { XsltError } from '../../diagnostics/error.ts';
import { didYouMean } from '../../diagnostics/suggest.ts';
import { pathOf } from '../../host/paths.ts';
import { OPTION_GROUPS, type OptionDefinition, type OptionName, type OptionValue } from './definitions.ts';

export interface GivenOption {
  readonly name: OptionName;
  readonly values: readonly string[];
}

export const NEEDING_STYLESHEET: readonly OptionName[] = [
  'stylesheet',
  'context',
  'initial-template',
  'initial-mode',
  'initial-function',
  'package',
  'serialize',
  'to',
  'stream',
  'dump-decisions',
  'dump-js',
  'coverage',
  'profile',
];

/** Options that conflict with `--compile`: they concern a single run, or something that a compiled module cannot do. */
const NOT_FOR_MODULES: readonly OptionName[] = [
  ...(['context', 'initial-template', 'initial-mode', 'initial-function', 'now', 'files-from', 'out-dir'] as const),
  ...(['from', 'to', 'encoding', 'xinclude', 'strip-space', 'stream', 'validate', 'xpath'] as const),
  ...(['check', 'dump-decisions', 'dump-js', 'coverage', 'profile'] as const),
];

const CONFLICTS: readonly (readonly [OptionName, OptionName])[] = [
  ['saxon', 'xsltproc'],
  ['stream', 'no-stream'],
  ['output', 'out-dir'],
  ['initial-template', 'initial-mode'],
  ['initial-template', 'initial-function'],
  ['initial-mode', 'initial-function'],
  ...NEEDING_STYLESHEET.map((name) => ['xpath', name] as const),
  ...NOT_FOR_MODULES.map((name) => ['compile', name] as const),
];

const NEEDS: readonly (readonly [OptionName, OptionName])[] = [
  ['out-ext', 'out-dir'],
  ['namespace', 'xpath'],
  ['max-problems', 'validate'],
  ['phase', 'validate'],
  ['svrl', 'validate'],
  ['argument', 'initial-function'],
  ['profile-output', 'profile'],
];

export function usageError(message: string): XsltError {
  return new XsltError(Code.Usage, message);
}

/** A command line, split into options and files. */
export class Arguments {
  readonly given: GivenOption[] = [];
  readonly files: string[] = [];

  has(name: OptionName): boolean {
    return this.given.some((option) => option.name === name);
  }

  /** The option's value. If the option was given several times, the last value counts. */
  value<Name extends OptionName>(name: Name): OptionValue<Name> | undefined {
    return this.values(name).at(-1) as OptionValue<Name> | undefined;
  }

  values(name: OptionName): string[] {
    return this.given.filter((option) => option.name === name).map(({ values }) => values[0]);
  }
}

/** How many values follow a word that is just the name of one of our options. Undefined for any other word. */
export function ownValueCount(word: string): number | undefined {
  for (const group of Object.values<Record<string, OptionDefinition>>(OPTION_GROUPS)) {
    for (const [name, { short, takes = [] }] of Object.entries(group)) {
      if (word === `--${name}` || (short && word === `-${short}`)) return takes.length;
    }
  }
  return undefined;
}

const isSaxonMark = (word: string): boolean => word === '--saxon' || word.startsWith('-s:') || word.startsWith('-xsl:');

/**
 * Whether a command line is in Saxon's syntax. The values of our own options are skipped, since a parameter's value may
 * look like `-s:x`, and an earlier `--xsltproc` rules Saxon out.
 */
export function isSaxonLine(words: readonly string[]): boolean {
  if (!words.some(isSaxonMark)) return false;
  for (let i = 0; i < words.length && words[i] !== '--'; i += 1 + (ownValueCount(words[i]) ?? 0)) {
    if (isSaxonMark(words[i]) || words[i] === '--xsltproc') return isSaxonMark(words[i]);
  }
  return false;
}

export function parseArguments(words: readonly string[]): Arguments {
  if (!isSaxonLine(words)) return parseOwnWords(words);
  const { fromSaxonWords }: typeof import('./saxon.ts') = require('./saxon.ts');
  return parseOwnWords(fromSaxonWords(words));
}

/**
 * Options may stand anywhere. This is not left to commander, which takes longer to load than a small job takes to
 * run, and which knows neither options with two values nor long names after one dash.
 */
function parseOwnWords(words: readonly string[]): Arguments {
  const definitions = new Map<string, OptionDefinition>(Object.values(OPTION_GROUPS).flatMap(Object.entries));
  const parsed = new Arguments();
  let singleDash: string | undefined;
  for (let i = 0; i < words.length; ) {
    const word = words[i++];
    if (word === '--') {
      while (i < words.length) parsed.files.push(words[i++]);
    } else if (word === '-' || !word.startsWith('-')) {
      parsed.files.push(word);
    } else {
      const [name, definition, attached] = recognize(word, definitions);
      if (word === `-${name}`) singleDash ??= word;
      const values = attached === undefined ? [] : [attached];
      while (values.length < (definition.takes?.length ?? 0) && i < words.length) values.push(words[i++]);
      checkValues(attached === undefined ? word : `--${name}`, definition, values);
      const [meant, ...implied] = definition.means ?? [name, ...values];
      if (meant === 'output' && /^file:\//i.test(implied[0])) implied[0] = pathOf(implied[0]) ?? implied[0];
      parsed.given.push({ name: meant as OptionName, values: implied });
    }
  }
  if (singleDash && !parsed.has('xsltproc')) {
    throw usageError(`there is no option ${singleDash}`).note(`write -${singleDash}, or pass --xsltproc`);
  }
  if (parsed.has('dump-format') || (parsed.has('dump-output') && !parsed.has('dump-js'))) {
    parsed.given.push({ name: 'dump-decisions', values: [] });
  }
  checkCombinations(parsed);
  return parsed;
}

/** The option that a word names, and any value attached to it, as in `--jobs=4` and `-j4`. */
function recognize(word: string, definitions: Map<string, OptionDefinition>): [string, OptionDefinition, string?] {
  const [, name, attached] = /^--?([^=]*)(?:=(.*))?$/s.exec(word) as RegExpExecArray;
  const long = definitions.get(name);
  if (long && (word[1] === '-' || attached === undefined)) return [name, long, attached];
  for (const [longName, definition] of definitions) {
    if (definition.short === word[1] && (word.length === 2 || definition.takes)) {
      return [longName, definition, word.slice(2) || undefined];
    }
  }
  const spellings = [...definitions.keys()].map((known) => `--${known}`);
  const cure = didYouMean(`--${name}`, spellings) ?? 'xslt-run --help-all lists the options';
  throw usageError(`there is no option ${word}`).note(cure);
}

function checkValues(word: string, { takes = [], choices }: OptionDefinition, values: readonly string[]): void {
  if (values.length > takes.length) throw usageError(`${word} takes no value`);
  if (values.length < takes.length) throw usageError(`${word} needs ${takes.join(' and ')}`);
  if (choices && !choices.includes(values[0])) {
    throw usageError(`${word} takes ${choices.join(' or ')}, not "${values[0]}"`);
  }
  const fits = /=/.test(takes[0]) ? /^[^=]+=/.test(values[0]) : values[0] !== '' || takes.length > 1;
  if (!fits) throw usageError(`${word} takes ${takes[0]}, not "${values[0]}"`);
}

function checkCombinations(parsed: Arguments): void {
  for (const name of ['jobs', 'max-problems'] as const) {
    const count = parsed.value(name) ?? '1';
    if (!/^[1-9]\d*$/.test(count)) throw usageError(`--${name} takes a number from 1 up, not "${count}"`);
  }
  for (const [one, other] of CONFLICTS) {
    if (parsed.has(one) && parsed.has(other)) throw usageError(`--${one} and --${other} cannot be used together`);
  }
  for (const [one, other] of NEEDS) {
    if (parsed.has(one) && !parsed.has(other)) throw usageError(`--${one} needs --${other}`);
  }
}

/** Splits `NAME=VALUE`. The URI of a `Q{uri}local` name may hold an equals sign itself. */
export function splitAssignment(text: string): [string, string] {
  const equals = text.indexOf('=', /^Q?\{/.test(text) ? text.indexOf('}') : 0);
  if (equals < 0) throw usageError(`"${text}" is not of the form NAME=VALUE`);
  return [text.slice(0, equals), text.slice(equals + 1)];
}
