import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { CompileSettings } from '../../api/settings.ts';
import type { Diagnostic } from '../../diagnostics/error.ts';
import { digest, readCache, writeCache } from '../../host/cache.ts';
import type { Host } from '../../host/host.ts';
import { pathOf } from '../../host/paths.ts';
import type { Environment } from '../../runtime/environment.ts';
import type { Arguments } from '../arguments.ts';
import { statOf } from '../file-names.ts';
import type { OptionName } from '../options.ts';
import type { Parameter } from '../parameters.ts';
import { wantsReport } from '../plan.ts';
import { packSections, section } from './sections.ts';

/** A digest of the product's own source, from the build. */
declare const BUILD: string;

/** Below this many bytes of modules, compiling is about as quick as checking an entry. */
const LEAST_SOURCE = 32 << 10;

/** These need the compiler's own data, or read what a later run could not check or might not be allowed to. */
const UNCACHED: readonly OptionName[] = ['no-cache', 'check', 'sandbox', 'allow-net'];

/** All that a compilation took from outside, and the warnings that it gave. */
interface Evidence {
  readonly files: readonly (readonly [path: string, digest: string])[];
  readonly missing: readonly string[];
  /** The parameters that the compiler asked for; null if one was not given. */
  readonly parameters: readonly (readonly [name: string, value: Parameter | null])[];
  readonly warnings: readonly Diagnostic[];
}

function fileDigest(path: string): string | undefined {
  try {
    return statOf(path)?.isFile() ? digest(readFileSync(path)).toString('base64') : undefined;
  } catch {
    return undefined;
  }
}

function keyOf(uri: string, settings: CompileSettings, args: Arguments): string {
  const { XML_CATALOG_FILES, LANG, LC_ALL, TZ } = process.env;
  const { rules, optimize, deferTypeErrors, advise } = settings;
  const files = (['package', 'catalog', 'path'] as const).map((name) => args.values(name));
  const folder = XML_CATALOG_FILES || files.flat().length > 0 ? resolve() : '';
  const reading = (['novalid', 'nodtdattr', 'xincludestyle'] as const).map((name) => args.has(name));
  const surroundings = [BUILD, process.version, XML_CATALOG_FILES, LANG, LC_ALL, TZ, folder];
  return JSON.stringify([uri, rules, optimize, deferTypeErrors, Boolean(advise), files, reading, surroundings]);
}

/** The place in the compile cache of one stylesheet under one command line. */
export class CacheEntry {
  readonly #asked = new Set<string>();
  readonly #warnings: Diagnostic[] = [];
  /** False once the compilation has used something that no later run can check. */
  #isRepeatable = true;

  private constructor(
    readonly key: string,
    private readonly host: Host,
    private readonly parameters: Map<string, Parameter>,
  ) {}

  static of(
    uri: string,
    settings: CompileSettings,
    args: Arguments,
    host: Host,
    parameters: Map<string, Parameter>,
  ): CacheEntry | undefined {
    if (wantsReport(args) || UNCACHED.some((name) => args.has(name))) return undefined;
    return host.reads.has(pathOf(uri) ?? '') ? new CacheEntry(keyOf(uri, settings, args), host, parameters) : undefined;
  }

  /** The frozen program, if nothing that went into it has changed. A hit reads and warns as the compilation did. */
  load(warn: Environment['warn']): Uint8Array | undefined {
    const entry = readCache(this.key);
    if (!entry) return undefined;
    const { files, missing, parameters, warnings }: Evidence = JSON.parse(section(entry, 0).toString());
    const isCurrent =
      parameters.every(
        ([name, value]) => JSON.stringify(value) === JSON.stringify(this.parameters.get(name) ?? null),
      ) &&
      missing.every((path) => !statOf(path)) &&
      files.every(([path, expected]) => fileDigest(path) === expected);
    if (!isCurrent) return undefined;
    for (const [path] of files) this.host.reads.add(path);
    for (const path of missing) this.host.missing.add(path);
    for (const warning of warnings) warn(warning);
    return section(entry, 1);
  }

  /** The same settings, noting what the compiler takes from them. */
  observe(settings: CompileSettings): CompileSettings {
    const { environment, parameters = {}, advise } = settings;
    const warn: Environment['warn'] = (warning) => {
      const { severity, code, message, place, notes } = warning;
      this.#warnings.push({ severity, code, message, place, notes });
      environment.warn(warning);
    };
    const unrepeatable = <T>(value: T): T => {
      this.#isRepeatable = false;
      return value;
    };
    const ask = <T>(name: string | symbol, answer: T): T => {
      this.#asked.add(String(name));
      return this.parameters.get(String(name))?.isExpression ? unrepeatable(answer) : answer;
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

  store(freeze: () => Uint8Array | undefined): void {
    const paths = [...this.host.reads];
    const size = paths.reduce((sum, path) => sum + (statOf(path)?.size ?? 0), 0);
    if (!this.#isRepeatable || size < LEAST_SOURCE) return;
    writeCache(this.key, () => {
      const files = paths.map((path) => [path, fileDigest(path) ?? ''] as const);
      // A file that has changed since the process began may not be what was compiled.
      const began = Date.now() - process.uptime() * 1000;
      if (files.some(([path, found]) => !found || (statOf(path)?.ctimeMs ?? began) >= began)) return undefined;
      const evidence: Evidence = {
        files,
        missing: [...this.host.missing],
        parameters: [...this.#asked].map((name) => [name, this.parameters.get(name) ?? null]),
        warnings: this.#warnings,
      };
      const program = freeze();
      return program && packSections([JSON.stringify(evidence), program]);
    });
  }
}
