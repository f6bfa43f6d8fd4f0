import { readFileSync } from 'node:fs';
import type { Diagnostic } from '../../diagnostics/error.ts';
import { stampOf, statOfPath } from '../../host/file-status.ts';
import type { Host } from '../../host/host.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import type { Argument } from '../requests.ts';

interface FileEvidence {
  readonly path: string;
  readonly digest: string;
  /** While this stays the same, so does the content: no program can set a file's time of change. */
  readonly stamp?: string;
}

/** All that a compilation took from outside, and the warnings that it gave. */
export interface Evidence {
  readonly files: readonly FileEvidence[];
  readonly missing: readonly string[];
  /** The parameters that the compiler asked for; null if one was not given. */
  readonly parameters: readonly (readonly [name: string, value: Argument | null])[];
  readonly warnings: readonly Diagnostic[];
}

/** Within this time a file could change again and keep its stamp, on the coarsest file systems. */
const CLOCK_GRAIN_MILLISECONDS = 2000;

function fileDigest(path: string): string | undefined {
  const { createHash }: typeof import('node:crypto') = require('node:crypto');
  try {
    return createHash('sha256').update(readFileSync(path)).digest('base64');
  } catch {
    return undefined;
  }
}

function isUnchanged(file: FileEvidence): boolean {
  const stats = statOfPath(file.path);
  return stats?.isFile() === true && (stampOf(stats) === file.stamp || fileDigest(file.path) === file.digest);
}

/** Whether an argument is all there in its JSON, so that a later run can compare its own with it. */
function isPlain(argument: Argument | undefined): boolean {
  if (argument === undefined || 'text' in argument) return true;
  return 'value' in argument && (typeof argument.value === 'boolean' || Number.isFinite(argument.value));
}

/** Whether compiling again would give the same program. */
export function stillHolds({ files, missing, parameters }: Evidence, given: Map<string, Argument>): boolean {
  return (
    parameters.every(
      ([name, value]) => isPlain(given.get(name)) && JSON.stringify(value) === JSON.stringify(given.get(name) ?? null),
    ) &&
    missing.every((path) => !statOfPath(path)) &&
    files.every(isUnchanged)
  );
}

/** Watches one compilation. */
export class Witness {
  readonly #asked = new Set<string>();
  readonly #warnings: Diagnostic[] = [];
  #isRepeatable = true;

  constructor(
    private readonly host: Host,
    private readonly given: Map<string, Argument>,
  ) {}

  /** The same settings, noting what the compiler takes from them. */
  observe(settings: CompileSettings): CompileSettings {
    const { environment, parameters = {}, advise } = settings;
    const warn = (warning: Diagnostic): void => {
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

  /** Undefined if the compilation used something that no later run can check, or a file has changed under it. */
  testify(): Evidence | undefined {
    if (!this.#isRepeatable) return undefined;
    const files: FileEvidence[] = [];
    for (const path of this.host.reads) {
      const found = statOfPath(path)?.isFile() ? fileDigest(path) : undefined;
      const stats = statOfPath(path);
      if (found === undefined || !stats || stats.ctimeMs >= this.host.created) return undefined;
      const isSettled = stats.ctimeMs < this.host.created - CLOCK_GRAIN_MILLISECONDS;
      files.push({ path, digest: found, stamp: isSettled ? stampOf(stats) : undefined });
    }
    const parameters = [...this.#asked].map((name) => [name, this.given.get(name) ?? null] as const);
    return { files, missing: [...this.host.missing], parameters, warnings: this.#warnings };
  }
}
