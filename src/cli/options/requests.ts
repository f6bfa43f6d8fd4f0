/** Turns the command's options into the driver's requests. */

import { XsltError } from '../../diagnostics/error.ts';
import { chosenRules, type Rules } from '../../dialect/rules.ts';
import { isName } from '../../driver/names.ts';
import type {
  CompileRequest,
  Input,
  Located,
  ParameterList,
  RulesRequest,
  RunRequest,
  TransformRequest,
  Validation,
} from '../../driver/requests.ts';
import { Host, type HostOptions } from '../../host/host.ts';
import { uriOf } from '../../host/paths.ts';
import { IS_WINDOWS } from '../../host/platform.ts';
import type { Policy } from '../../host/policy.ts';
import { normalizeParameters } from '../../serialize/parameters.ts';
import { SubsetCache } from '../../xml/dtd/subset-cache.ts';
import { outputFolder } from '../output-names.ts';
import { type Plan, wantsReport } from '../plan.ts';
import { type Arguments, splitAssignment, usageError } from './arguments.ts';

function rulesOf(args: Arguments): Rules | undefined {
  return chosenRules({
    xsltVersion: args.value('xslt-version'),
    xsltproc: args.has('xsltproc'),
    saxon: args.has('saxon'),
  });
}

export function policyOf(args: Arguments): Policy {
  const separator = IS_WINDOWS ? ';' : /[: ]/;
  return {
    rules: rulesOf(args),
    sandbox: args.has('sandbox'),
    allowNet: args.has('allow-net') && !args.has('nonet'),
    allowRead: args.values('allow-read'),
    allowWrite: args.values('allow-write'),
    distrustsWorkingFolder: args.has('distrust-working-folder'),
    path: args.values('path').flatMap((folders) => folders.split(separator).filter(Boolean)),
    catalogs: args.values('catalog'),
    noWrite: args.has('nowrite'),
    noMkdir: args.has('nomkdir'),
    skipDtd: args.has('novalid'),
    skipDefaults: args.has('nodtdattr'),
    writeSubtree: args.value('writesubtree'),
    encoding: args.value('encoding'),
  };
}

/** The cache of parsed DTDs. As with stylesheets, nothing is stored on disk if it may have come from the network. */
export function subsetCache(args: Arguments): SubsetCache {
  if (args.has('no-cache') || args.has('sandbox') || args.has('allow-net')) return new SubsetCache();
  const stored = (): typeof import('../../driver/cache/stored-subsets.ts') =>
    require('../../driver/cache/stored-subsets.ts');
  return new SubsetCache({
    read: (uri) => stored().storedSubset(uri),
    write: (uri, subset) => stored().storeSubset(uri, subset),
  });
}

/** A host under the policy that the options set. */
export function createHost(args: Arguments, more: HostOptions = {}): Host {
  return new Host({ ...policyOf(args), ...more });
}

function parametersOf(args: Arguments): ParameterList {
  return args.given.flatMap(({ name: option, values }): ParameterList => {
    const [name, text] = option === 'text-param' ? splitAssignment(values[0]) : values;
    // xsltproc accepts a parameter whose name is not valid. No stylesheet could refer to it, so it is dropped.
    if (args.has('xsltproc') && !isName(name ?? '')) return [];
    if (option === 'param') return [[name, { expression: text, label: `--param ${name}` }]];
    return option === 'text-param' || option === 'stringparam' ? [[name, { text }]] : [];
  });
}

export function serializationOf(args: Arguments): Record<string, string> {
  const serialization = Object.fromEntries(args.values('serialize').map(splitAssignment));
  try {
    normalizeParameters(serialization);
  } catch (thrown) {
    throw thrown instanceof XsltError ? usageError(`--serialize: ${thrown.message}`) : thrown;
  }
  return serialization;
}

export function schemasOf(args: Arguments): Located[] | undefined {
  return args.has('schema') || args.has('schema-aware') ? args.values('schema').map((uri) => ({ uri })) : undefined;
}

function validationOf(args: Arguments): Validation {
  return {
    rules: args.values('validate').map((uri) => ({ uri })),
    phase: args.value('phase'),
    checksAll: args.has('check'),
    writesSvrl: args.has('svrl'),
    strict: args.has('strict'),
    mostProblems: args.has('max-problems') ? Number(args.value('max-problems')) : undefined,
  };
}

export function rulesRequest({ now }: Plan, args: Arguments): RulesRequest {
  return {
    now,
    validation: validationOf(args),
    policy: policyOf(args),
    optimize: !args.has('no-optimize'),
    usesCache: !args.has('no-cache') && !args.has('check'),
  };
}

export function compileRequest(stylesheet: Located, { now, inputs, namedBy }: Plan, args: Arguments): CompileRequest {
  return {
    stylesheet,
    now,
    packages: args.values('package').map((uri) => ({ uri })),
    schemas: schemasOf(args),
    validation: args.has('validate') ? validationOf(args) : undefined,
    policy: { ...policyOf(args), namedBy },
    rules: rulesOf(args),
    parameters: parametersOf(args),
    xinclude: args.has('xincludestyle'),
    optimize: !args.has('no-optimize'),
    deferTypeErrors: args.has('defer-type-errors'),
    count: args.has('coverage') || (args.has('dump-decisions') && inputs.length > 0),
    profile: args.has('profile'),
    advises: args.has('check') || args.has('strict'),
    defers: !args.has('check') && !args.has('strict') && !wantsReport(args),
    // Checks and reports need the compiler's own data.
    usesCache: !args.has('no-cache') && !args.has('check') && !wantsReport(args),
  };
}

export function runRequest(input: Input | undefined, { now, timezone }: Plan, args: Arguments): RunRequest {
  return {
    input,
    now,
    timezone,
    stripSpace: args.value('strip-space'),
    parameters: parametersOf(args),
    from: args.value('from'),
    xinclude: args.has('xinclude'),
  };
}

/** `output` is where the principal result goes. */
export function transformRequest(
  input: Input | undefined,
  output: string,
  plan: Plan,
  args: Arguments,
): TransformRequest {
  const name = args.value('initial-function');
  const values = args.values('argument').map((expression) => ({ expression, label: '--argument' }));
  const context = args.value('context');
  const folder = args.has('out-dir') ? undefined : outputFolder(args);
  return {
    ...runRequest(input, plan, args),
    initialTemplate: args.value('initial-template'),
    initialMode: args.value('initial-mode'),
    initialFunction: name === undefined ? undefined : { name, args: values },
    context: context === undefined ? undefined : { expression: context, label: '--context' },
    skipsAssertions: args.has('no-assertions'),
    serialization: serializationOf(args),
    to: args.value('to'),
    baseOutputUri: uriOf(folder ?? (output === '-' ? './' : output)),
    stream: args.has('stream') ? true : args.has('no-stream') ? false : undefined,
  };
}
