import type { Diagnostic } from '../../diagnostics/error.ts';
import { evidenceOf, type FileEvidence } from '../../host/file-evidence.ts';
import type { Host } from '../../host/host.ts';
import { pathOf } from '../../host/paths.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import type { EntityResolver, Resource } from '../../xml/events.ts';
import type { Recording } from '../recording.ts';
import type { Argument } from '../requests.ts';
import { type Evidence, isPlain, type SourceEvidence } from './evidence.ts';

/**
 * Watches one compilation, and gathers the `Evidence` by which later runs check that its cache entry is still valid.
 */
export class Witness {
  readonly #asked = new Set<string>();
  readonly #warnings = new Map<string, Diagnostic>();
  /** By the URI that was asked for: where the module and its entities were found. */
  readonly #opened = new Map<string, string[]>();
  readonly #files = new Map<string, FileEvidence | undefined>();
  #isRepeatable = true;

  constructor(
    private readonly host: Host,
    private readonly given: Map<string, Argument>,
    private readonly recording: Recording,
    /** What the host has read for another purpose. */
    private readonly unrelated: readonly string[],
  ) {}

  /** Wraps the settings so as to note which parameters and resources the compiler uses. */
  observe(settings: CompileSettings): CompileSettings {
    const { environment, parameters = {}, advise } = settings;
    const warn = (warning: Diagnostic): void => {
      if (this.note(warning)) environment.warn(warning);
    };
    const unrepeatable = <T>(value: T): T => {
      this.#isRepeatable = false;
      return value;
    };
    const ask = <T>(name: string | symbol, answer: T): T => {
      this.#asked.add(String(name));
      return isPlain(this.given.get(String(name))) ? answer : unrepeatable(answer);
    };
    return {
      ...settings,
      advise: advise && warn,
      parameters: new Proxy(parameters, {
        get: (target, name) => ask(name, Reflect.get(target, name)),
        has: (target, name) => ask(name, Reflect.has(target, name)),
        getOwnPropertyDescriptor: (target, name) => ask(name, Reflect.getOwnPropertyDescriptor(target, name)),
        ownKeys: (target) => unrepeatable(Reflect.ownKeys(target)),
      }),
      environment: {
        ...environment,
        warn,
        open: (uri) => this.#follow(uri, environment.open(uri)),
        list: (uri, recurse) => unrepeatable(environment.list(uri, recurse)),
        describe: (uri) => unrepeatable(environment.describe?.(uri)),
        trace: (text) => unrepeatable(environment.trace(text)),
        get variables() {
          return unrepeatable(environment.variables);
        },
        get now() {
          return unrepeatable(environment.now);
        },
      },
    };
  }

  /** Records a warning. Returns false if it has been recorded before. */
  note({ severity, code, message, place, notes }: Diagnostic): boolean {
    const key = JSON.stringify([message, place]);
    return this.#warnings.size < this.#warnings.set(key, { severity, code, message, place, notes }).size;
  }

  /** The evidence for the given modules alone, which are those of a base. */
  testifyFor(modules: readonly string[]): Evidence | undefined {
    const uris = new Set(modules.flatMap((uri) => this.#opened.get(uri.replace(/#.*/, '')) ?? []));
    const all = this.#testify((uri) => uris.has(uri));
    return all && { ...all, parameters: [], warnings: all.warnings.filter(({ place }) => uris.has(place?.uri ?? '')) };
  }

  /** The evidence for everything that `other`, the evidence of the base, does not cover. */
  testifyBeside(other: Evidence | undefined): Evidence | undefined {
    const covered = new Set(other?.sources.map(({ uri }) => uri));
    const keys = new Set(other?.sources.flatMap(({ keys }) => keys));
    const reachedAnew = [...this.recording].filter(([key]) => !covered.has(key) && !keys.has(key));
    for (const [, { uri }] of reachedAnew) covered.delete(uri);
    return this.#testify((uri) => !covered.has(uri));
  }

  /**
   * The evidence for the sources that `includes` accepts. Undefined if the compilation used something that no later run
   * can check, or if a file changed while it ran.
   */
  #testify(includes: (uri: string) => boolean): Evidence | undefined {
    const { host } = this;
    const keysByUri = new Map<string, string[]>();
    for (const [key, { uri }] of this.recording) {
      if (!keysByUri.has(uri)) keysByUri.set(uri, []);
      if (key !== uri) keysByUri.get(uri)?.push(key);
    }
    const paths: string[] = [];
    const sources: SourceEvidence[] = [];
    const catalogs = new Set(host.reads);
    for (const path of this.unrelated) catalogs.delete(path);
    for (const [uri, keys] of keysByUri) {
      const path = pathOf(uri);
      if (path === undefined || !host.reads.has(path)) return undefined;
      catalogs.delete(path);
      const encoding = this.recording.get(uri)?.encoding;
      if (includes(uri)) sources.push({ uri, encoding, keys, file: paths.push(path) - 1 });
    }
    const files = [...paths, ...catalogs].map((path) => this.#evidenceOf(path));
    if (!this.#isRepeatable || !files.every((file) => file !== undefined)) return undefined;
    return {
      files,
      sources,
      missing: [...host.missing],
      searches: [...host.searches].filter(([, found]) => found === null || !keysByUri.has(found) || includes(found)),
      parameters: [...this.#asked].map((name) => [name, this.given.get(name) ?? null]),
      warnings: [...this.#warnings.values()],
    };
  }

  #evidenceOf(path: string): FileEvidence | undefined {
    if (!this.#files.has(path)) this.#files.set(path, evidenceOf(path, this.host.created));
    return this.#files.get(path);
  }

  #follow(uri: string, module: Resource): Resource {
    const found = [module.uri];
    this.#opened.set(uri, found);
    const { resolveEntity } = module;
    if (!resolveEntity) return module;
    const noting: EntityResolver = (...reference) => {
      const entity = resolveEntity(...reference);
      found.push(entity.uri);
      return entity;
    };
    return { ...module, resolveEntity: noting };
  }
}
