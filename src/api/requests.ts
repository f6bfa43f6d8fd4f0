/** Turns the library's arguments into the driver's requests. */
import { Code } from '../diagnostics/codes.ts';
import { fail } from '../diagnostics/error.ts';
import { chosenRules } from '../dialect/rules.ts';
import { isParsedDocument } from '../driver/parsed-document.ts';
import type {
  CompileRequest,
  Input,
  Located,
  ParameterList,
  RulesRequest,
  RunRequest,
  TransformRequest,
  Validation,
} from '../driver/requests.ts';
import { NAMELESS, type Policy } from '../host/policy.ts';
import { isIterable } from './fed-input.ts';
import type { Platform } from './platform.ts';
import type * as Public from './types.ts';

/** What a request takes from the place where it is made. */
type Surroundings = Pick<Platform, 'uriOf' | 'now'>;

function contentOf(value: unknown): Located['content'] {
  if (typeof value === 'string' || Array.isArray(value)) return value;
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return /ArrayBuffer\]$/.test(Object.prototype.toString.call(value))
    ? new Uint8Array(value as ArrayBuffer)
    : undefined;
}

export function locate(source: Public.Source, role: keyof typeof NAMELESS, platform: Surroundings): Located {
  const parts: { file?: unknown; content?: unknown; uri?: unknown } =
    source instanceof URL ? { file: source } : Object(source);
  const content = contentOf(source) ?? contentOf(parts.content);
  if (content !== undefined) return { uri: platform.uriOf(String(parts.uri ?? NAMELESS[role])), content };
  if (typeof parts.file === 'string' || parts.file instanceof URL) return { uri: platform.uriOf(String(parts.file)) };
  return fail(Code.Usage, `the ${role} must be a string, bytes, a tree, a URL, { file } or { content, uri }`);
}

/** Like `locate`, but copies the content. A stylesheet keeps its content, and the caller might change the original. */
function locateStylesheet(
  source: Public.Source,
  platform: Platform,
  role: 'stylesheet' | 'rules' = 'stylesheet',
): Located {
  const { uri, content } = locate(source, role, platform);
  return { uri, content: ArrayBuffer.isView(content) ? content.slice() : structuredClone(content) };
}

function parameterList(values: Public.Named<Public.Value> | undefined): ParameterList {
  return Object.entries(values ?? {}).map(([name, value]) => [
    name,
    typeof value === 'string' ? { text: value } : { value },
  ]);
}

export function policyOf(options: Public.CompileOptions): Policy {
  const { sandbox, allowRead, allowNet, catalogs, path, trustWorkingFolder, novalid, nodtdattr } = options;
  return {
    ...{ sandbox, allowNet, allowRead: allowRead ?? [], catalogs: catalogs ?? [], path: path ?? [] },
    rules: chosenRules(options),
    distrustsWorkingFolder: trustWorkingFolder === false,
    skipDtd: novalid,
    skipDefaults: nodtdattr,
  };
}

/**
 * Tells a list of sources from one `OrderedTree`, which is also an array, but of objects with no `file` or `content`.
 */
function isList(sources: Public.RuleSources): sources is readonly Public.Source[] {
  const isTreeNode = (each: unknown): boolean =>
    Object(each).constructor === Object && !('file' in Object(each) || 'content' in Object(each));
  return Array.isArray(sources) && !sources.some(isTreeNode);
}

function locateRules(sources: Public.RuleSources, platform: Platform, first = 0): Located[] {
  return (isList(sources) ? sources : [sources]).map((source, index) => {
    const located = locateStylesheet(source, platform, 'rules');
    // Documents are told apart by their URIs, so each nameless one after the first gets a number.
    return first + index > 0 && located.uri.endsWith(NAMELESS.rules)
      ? { ...located, uri: `${located.uri}?${first + index + 1}` }
      : located;
  });
}

/**
 * The documents of the `schema` option. `taken` is the number of `validate` documents, after which these are numbered.
 */
export function schemasOf(
  { schema, schemaAware }: Public.SchemaOptions,
  platform: Platform,
  taken = 0,
): Located[] | undefined {
  return schema === undefined && !schemaAware ? undefined : locateRules(schema ?? [], platform, taken);
}

function validationOf(sources: Public.RuleSources, options: Public.ValidationOptions, platform: Platform): Validation {
  const rules = locateRules(sources, platform);
  if (rules.length === 0) fail(Code.Usage, 'the list of rules is empty');
  return {
    rules,
    phase: options.phase ?? undefined,
    strict: options.strict,
    mostProblems: options.maxProblems ?? undefined,
  };
}

export function rulesRequest(
  sources: Public.RuleSources,
  options: Public.ValidatorOptions,
  platform: Platform,
): RulesRequest {
  return {
    validation: validationOf(sources, options, platform),
    policy: policyOf(options),
    now: platform.now(),
    optimize: true,
    usesCache: Boolean(options.cache) && !options.resolve,
  };
}

export function compileRequest(
  source: Public.Source,
  options: Public.CompileOptions,
  platform: Platform,
): CompileRequest {
  const validation = options.validate === undefined ? undefined : validationOf(options.validate, options, platform);
  return {
    stylesheet: locateStylesheet(source, platform),
    packages: (options.packages ?? []).map((each) => locateStylesheet(each, platform)),
    validation,
    schemas: schemasOf(options, platform, validation?.rules.length),
    policy: policyOf(options),
    now: platform.now(),
    rules: chosenRules(options),
    parameters: parameterList(options.parameters),
    functions: Object.keys(options.functions ?? {}),
    xinclude: options.xincludeStyle,
    optimize: options.optimize !== false,
    deferTypeErrors: options.deferTypeErrors,
    advises: options.check,
    defers: !options.check,
    // The cache is not used with a resolver, since a later run cannot tell whether it would give the same content.
    usesCache: Boolean(options.cache) && !options.resolve && !options.check,
  };
}

export type AnyInput = Public.Source | Public.Document | AsyncIterable<Public.Content> | undefined;

function inputOf(input: AnyInput, encoding: string | undefined, platform: Surroundings): Input | undefined {
  if (input === undefined || isParsedDocument(input)) return input;
  return isIterable(input) ? 'fed' : { ...locate(input as Public.Source, 'input', platform), encoding };
}

export function runRequest(
  input: AnyInput,
  { from, xinclude, encoding, parameters }: Public.EvaluateOptions,
  defaults: Public.Named<Public.Value> | undefined,
  platform: Surroundings,
): RunRequest {
  return {
    input: inputOf(input, encoding, platform),
    parameters: parameterList({ ...defaults, ...parameters }),
    now: platform.now(),
    from,
    xinclude,
  };
}

function serializationOf(values: Public.TransformOptions['serialize']): Record<string, string> {
  const text = (value: unknown): string => {
    if (typeof value === 'boolean') return value ? 'yes' : 'no';
    return Array.isArray(value) ? value.join(' ') : String(value);
  };
  const given = Object.entries(values ?? {}).filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(given.map(([name, value]) => [name, text(value)]));
}

export function transformRequest(
  run: RunRequest,
  options: Public.TransformOptions,
  platform: Surroundings,
): TransformRequest {
  const { initialTemplate, initialMode, initialFunction: entry, to, stream } = options;
  return {
    ...run,
    ...{ initialTemplate, initialMode, to: to ?? undefined, stream: stream ?? undefined },
    initialFunction: entry
      ? { name: String(entry.name), args: (entry.args ?? []).map((value) => ({ value })) }
      : undefined,
    context: options.context === undefined ? undefined : { value: options.context },
    stripSpace: options.stripSpace ?? undefined,
    skipsAssertions: !(options.assertions ?? true),
    now: options.now?.getTime() ?? run.now,
    serialization: serializationOf(options.serialize),
    baseOutputUri: platform.uriOf(String(options.baseOutputUri ?? './')),
  };
}
