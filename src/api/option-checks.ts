import { Code } from '../diagnostics/codes.ts';
import { type Diagnostic, fail, warning } from '../diagnostics/error.ts';
import { didYouMean } from '../diagnostics/suggest.ts';
import type * as Public from './types.ts';

/** What an option takes: a kind of JavaScript value, or one of some strings. */
type Takes =
  | 'boolean'
  | 'string'
  | 'function'
  | 'array'
  | 'object'
  | 'URI'
  | 'count'
  | 'source'
  | 'Date'
  | 'any'
  | readonly string[];

/** Says what each option takes. A table that lacks a row for one of the options fails the type check. */
export type OptionTable<Options> = { readonly [Name in keyof Options]-?: Takes };

const TRUST: OptionTable<Public.Trust> = {
  sandbox: 'boolean',
  allowRead: 'array',
  allowNet: 'boolean',
  trustWorkingFolder: 'boolean',
  catalogs: 'array',
  path: 'array',
  novalid: 'boolean',
  nodtdattr: 'boolean',
  resolve: 'function',
};
const INPUT: OptionTable<Public.InputOptions> = {
  from: ['xml', 'html', 'json'],
  xinclude: 'boolean',
  encoding: 'string',
};
const LISTENERS: OptionTable<Public.Listeners> = { onMessage: 'function', onWarning: 'function' };
const VALIDATION: OptionTable<Public.ValidationOptions> = { phase: 'string', strict: 'boolean', maxProblems: 'count' };

const SCHEMA: OptionTable<Public.SchemaOptions> = { schema: 'source', schemaAware: 'boolean' };

export const ABORTABLE: OptionTable<Public.Abortable> = { signal: 'object' };
export const COMPILE: OptionTable<Public.CompileOptions> = {
  ...TRUST,
  ...VALIDATION,
  ...SCHEMA,
  validate: 'source',
  xsltVersion: ['1.0', '3.0'],
  xsltproc: 'boolean',
  saxon: 'boolean',
  parameters: 'object',
  packages: 'array',
  functions: 'object',
  xincludeStyle: 'boolean',
  check: 'boolean',
  deferTypeErrors: 'boolean',
  optimize: 'boolean',
  cache: 'boolean',
};
export const TRANSFORM: OptionTable<Public.TransformOptions> = {
  ...INPUT,
  ...LISTENERS,
  parameters: 'object',
  initialTemplate: 'string',
  initialMode: 'string',
  initialFunction: 'object',
  context: 'any',
  stripSpace: ['all', 'ignorable', 'none'],
  assertions: 'boolean',
  now: 'Date',
  serialize: 'object',
  to: ['json'],
  stream: 'boolean',
  baseOutputUri: 'URI',
  onResult: 'function',
};
export const DUMP: OptionTable<Public.DumpOptions> = {
  ...TRANSFORM,
  format: ['text', 'json', 'dot', 'html'],
  inputs: 'array',
};
export const PARSE: OptionTable<Public.ParseOptions> = { ...TRUST, ...INPUT };
export const XPATH: OptionTable<Public.XPathOptions> = {
  ...TRUST,
  ...SCHEMA,
  namespaces: 'object',
  parameters: 'object',
};
export const EVALUATE: OptionTable<Public.EvaluateOptions> = { ...INPUT, ...LISTENERS, parameters: 'object' };
export const VALIDATOR: OptionTable<Public.ValidatorOptions> = {
  ...TRUST,
  ...VALIDATION,
  parameters: 'object',
  cache: 'boolean',
};
export const VALIDATE: OptionTable<Public.ValidateOptions> = { ...EVALUATE, svrl: 'boolean' };

/** Any value serves as a boolean, as it does in JavaScript. */
function fits(value: unknown, takes: Takes): boolean {
  if (typeof takes !== 'string') return takes.includes(value as string);
  if (takes === 'count') return typeof value === 'number' && value >= 1;
  if (takes === 'source') return typeof value === 'string' || typeof value === 'object';
  if (takes === 'URI') return typeof value === 'string' || value instanceof URL;
  if (takes === 'Date') return value instanceof Date && !Number.isNaN(value.getTime());
  return takes === 'any' || takes === 'boolean' || (takes === 'array' ? Array.isArray(value) : typeof value === takes);
}

/** Refuses a value of the wrong kind, and gives a warning for each option that is not known. */
export function checkOptions(options: object, table: Readonly<Record<string, Takes>>): Diagnostic[] {
  if (typeof options !== 'object' || options === null) fail(Code.Usage, 'the options must be an object');
  return Object.entries(options).flatMap(([name, value]) => {
    if (!Object.hasOwn(table, name)) {
      const hint = didYouMean(name, Object.keys(table));
      return warning(Code.Usage, `there is no option ${name} here, so it is ignored`, undefined, hint ? [hint] : []);
    }
    const takes = table[name];
    if (value === undefined || value === null || fits(value, takes)) return [];
    const wanted =
      typeof takes === 'string' ? `${/^[ao]/.test(takes) ? 'an' : 'a'} ${takes}` : `'${takes.join("' or '")}'`;
    return fail(Code.Usage, `the option ${name} takes ${wanted}`);
  });
}
