import { Code, during, fail } from '../diagnostics/error.ts';
import type { Rules } from '../dialect/rules.ts';
import { runEnvironment } from '../driver/environment.ts';
import { FunctionLibrary } from '../functions/library.ts';
import { uriOf } from '../host/paths.ts';
import * as runtime from '../runtime/index.ts';
import { Link } from '../runtime/link.ts';
import type { CompileSettings } from '../runtime/settings.ts';
import { Forest } from '../tree/tree.ts';
import type { Resource } from '../xml/events.ts';
import { NameTable } from '../xml/names.ts';
import type { Arguments } from './arguments.ts';
import { CacheEntry } from './cache/compile-cache.ts';
import { Witness } from './cache/evidence.ts';
import { FrozenProgram } from './cache/frozen-program.ts';
import { type Parameter, parametersOf, parameterValues } from './parameters.ts';
import { Principal } from './principal.ts';
import type { Session, Step } from './session.ts';
import { optimizeLightly } from './tiering.ts';

const MANY_MODULES = 16;

export interface Compiled {
  readonly link: Link;
  /** The program with its compiler at hand, which streaming needs. Undefined if `link` does as well. */
  readonly forStreaming?: () => Link;
  readonly principal: Principal;
  readonly parameters: Map<string, Parameter>;
  /** Puts the program in the compile cache. That takes time, so it waits until the results are out. */
  readonly store: () => void;
}

function compileProgram(input: Resource, settings: CompileSettings): Link {
  const compiling: typeof import('../compiler/index.ts') = require('../compiler/index.ts');
  return compiling.compileProgram(input, settings);
}

function rulesOf(args: Arguments): Rules | undefined {
  const version = args.value('xslt-version');
  return args.has('xsltproc') && version !== '3.0' ? 'xsltproc' : version;
}

function settingsOf(step: Step, forest: Forest, principal: Principal, given: Map<string, Parameter>): CompileSettings {
  const { args, plan } = step.session;
  const listeners = step.listeners(() => fail(Code.Unsupported, 'no result can be written while compiling'));
  let modules = 0;
  const open = (uri: string): Resource => {
    if (++modules === MANY_MODULES && step.session.thread.canGiveUp) optimizeLightly();
    return step.asModule(step.host.openModule(uri));
  };
  const environment = { ...runEnvironment(step.host, listeners), open };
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

/** A frozen program holds nothing of the compiler. If a run needs one, the stylesheet is compiled after all. */
function thaw(
  program: FrozenProgram,
  principal: Principal,
  settings: CompileSettings & { readonly forest: Forest },
  { args, thread }: Session,
): Pick<Compiled, 'link' | 'forStreaming'> {
  const library = new FunctionLibrary();
  let compiled: Link | undefined;
  const compile = (): Link => {
    const environment = { ...settings.environment, warn() {} };
    compiled ??= compileProgram(principal.open(), { ...settings, environment, advise: undefined });
    return compiled;
  };
  const link = new Link(program, settings.forest.names, {
    runtime,
    implementation: (key) => library.implementation(key),
    compiler: () => compile().libraries.compiler(),
  });
  const isUnusual = (['stream', 'initial-mode', 'initial-template'] as const).some((name) => args.has(name));
  if (args.has('no-stream') || !(program.outline.mayStream || isUnusual)) return { link };
  // An input that no kept plan is for ends the attempt. Only the compiler can explain an obstacle.
  const mayUseKeptPlans = thread.canGiveUp && !isUnusual && !args.has('timing');
  return mayUseKeptPlans && program.useKeptPlans() ? { link } : { link, forStreaming: compile };
}

/** `shared` is the program if another thread has compiled it already. */
export function compileStylesheet(step: Step, shared: Uint8Array | undefined): Compiled {
  const { host, session, stopwatch } = step;
  const forest = new Forest(new NameTable());
  const principal = new Principal(step);
  const parameters = parametersOf(session.args, () => principal.namespaces());
  const settings = settingsOf(step, forest, principal, parameters);
  const entry = CacheEntry.of(principal.uri, settings, step);
  const frozen = shared ? new FrozenProgram(() => shared) : entry?.load(parameters);
  if (frozen) {
    const thawed = thaw(frozen, principal, { ...settings, forest }, session);
    if (!shared) stopwatch.lap('load the stylesheet from the compile cache');
    return { ...thawed, principal, parameters, store: () => entry?.refresh(thawed.link) };
  }
  const witness = new Witness(host, parameters);
  const link = compileProgram(principal.open(), witness.observe(settings));
  stopwatch.lap('compile the stylesheet');
  return { link, principal, parameters, store: () => entry?.store(link, witness) };
}
