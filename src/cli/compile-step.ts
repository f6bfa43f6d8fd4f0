import { compileProgram } from '../api/compile.ts';
import type { CompileSettings } from '../api/settings.ts';
import { Code, during, fail } from '../diagnostics/error.ts';
import { FunctionLibrary } from '../functions/library.ts';
import { uriOf } from '../host/paths.ts';
import { runEnvironment } from '../library/environment.ts';
import * as runtime from '../runtime/index.ts';
import { Link } from '../runtime/link.ts';
import { Forest } from '../tree/tree.ts';
import type { Rules } from '../xdm/dialect.ts';
import { NameTable } from '../xml/names.ts';
import type { Arguments } from './arguments.ts';
import { CacheEntry } from './cache/compile-cache.ts';
import { FrozenProgram, freeze } from './cache/frozen-program.ts';
import { type Parameter, parametersOf, parameterValues } from './parameters.ts';
import { Principal } from './principal.ts';
import type { Step } from './session.ts';

export interface Compiled {
  readonly link: Link;
  readonly principal: Principal;
  readonly parameters: Map<string, Parameter>;
  /** Puts the program in the compile cache. That takes time, so it waits until the results are out. */
  readonly store?: () => void;
}

function rulesOf(args: Arguments): Rules | undefined {
  const version = args.value('xslt-version');
  return args.has('xsltproc') && version !== '3.0' ? 'xsltproc' : version;
}

function settingsOf(step: Step, forest: Forest, principal: Principal, given: Map<string, Parameter>): CompileSettings {
  const { args, plan } = step.session;
  const listeners = step.listeners(() => fail(Code.Unsupported, 'no result can be written while compiling'));
  const environment = {
    ...runEnvironment(step.host, listeners),
    open: (uri: string) => step.asModule(step.host.openModule(uri)),
  };
  const statics = () => ({ namespaces: principal.namespaces(), baseUri: uriOf('./') });
  return {
    environment,
    forest,
    rules: rulesOf(args),
    parameters: parameterValues(given, () => ({ environment, forest, rules: '3.0', statics: statics() })),
    packages: during('read-stylesheet', () => args.values('package').map((name) => step.host.openStylesheet(name))),
    optimize: !args.has('no-optimize'),
    deferTypeErrors: args.has('defer-type-errors'),
    count: args.has('coverage') || (args.has('dump-decisions') && plan.inputs.length > 0),
    profile: args.has('profile'),
    advise: args.has('check') || args.has('strict') ? step.warn : undefined,
  };
}

/** A frozen program holds nothing of the compiler. If it turns out to need one, the stylesheet is compiled after all. */
function thaw(bytes: Uint8Array, principal: Principal, settings: CompileSettings, names: NameTable): Link {
  const library = new FunctionLibrary();
  let compiled: Link | undefined;
  return new Link(new FrozenProgram(bytes), names, {
    runtime,
    implementation: (key) => library.implementation(key),
    compiler() {
      const environment = { ...settings.environment, warn() {} };
      compiled ??= compileProgram(principal.open(), { ...settings, environment, advise: undefined });
      return compiled.libraries.compiler();
    },
  });
}

/** `shared` is the program if another thread has compiled it already. */
export function compileStylesheet(step: Step, shared: Uint8Array | undefined): Compiled {
  const { host, session, stopwatch } = step;
  const forest = new Forest(new NameTable());
  const principal = new Principal(step);
  const parameters = parametersOf(session.args, () => principal.namespaces());
  const settings = settingsOf(step, forest, principal, parameters);
  const entry = CacheEntry.of(principal.uri, settings, session.args, host, parameters);
  const frozen = shared ?? entry?.load(step.warn);
  if (frozen) {
    const link = thaw(frozen, principal, settings, forest.names);
    if (!shared) stopwatch.lap('load the stylesheet from the compile cache');
    return { link, principal, parameters };
  }
  const link = compileProgram(principal.open(), entry?.observe(settings) ?? settings);
  stopwatch.lap('compile the stylesheet');
  return { link, principal, parameters, store: () => entry?.store(() => freeze(link.program)) };
}
