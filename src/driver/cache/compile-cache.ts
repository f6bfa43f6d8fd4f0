import { resolve } from 'node:path';
import type { Diagnostic } from '../../diagnostics/error.ts';
import { readCache, writeCache } from '../../host/cache.ts';
import type { Host } from '../../host/host.ts';
import { nodeIdentity } from '../../host/node-identity.ts';
import { pathOf } from '../../host/paths.ts';
import { optimizeLightly } from '../../host/tiering.ts';
import type { Link } from '../../runtime/link.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import type { Cache, CacheEntry } from '../compiled-stylesheet.ts';
import type { Argument, CompileRequest } from '../requests.ts';
import { type Evidence, stillHolds, Witness } from './evidence.ts';
import { FrozenProgram, freeze, type Outline, outlineOf, ProgramLost } from './frozen-program.ts';
import { HotUnits } from './hot-units.ts';
import { packSections, section } from './sections.ts';

/** A digest of the product's own source, from the build. */
declare const BUILD: string;

const MANY_UNITS = 100;

/** Kept with the hot units, apart from the whole program, which is many times larger and mostly not needed. */
interface Summary {
  readonly evidence: Evidence;
  readonly outline: Outline;
  /** Tells the program from one that another run has stored since. */
  readonly id: string;
}

/** The job that uses the cache. */
export interface CacheUser {
  /** The one that the compilation reads through. */
  readonly host: Host;
  readonly warn: (diagnostic: Diagnostic) => void;
  /** Whether the job can start afresh if a part of the entry that it has not read yet disappears. */
  readonly canRepeat: boolean;
}

function keyOf(uri: string, request: CompileRequest): string {
  const { XML_CATALOG_FILES, LANG, LC_ALL, TZ } = process.env;
  const { rules, optimize, deferTypeErrors, advises, functions, xinclude, packages, policy, validation } = request;
  const { catalogs = [], path = [], skipDtd, skipDefaults, namedBy, allowRead } = policy;
  const named = [packages, validation?.rules ?? []].map((list) => list.map((each) => each.uri));
  const files = [...named, catalogs, path, namedBy ? [namedBy.inputUri, allowRead] : []];
  const folder = XML_CATALOG_FILES || files.flat().length > 0 ? resolve() : '';
  const options = [rules, optimize, deferTypeErrors, advises, functions, xinclude, skipDtd, skipDefaults];
  const surroundings = [BUILD, nodeIdentity(), XML_CATALOG_FILES, LANG, LC_ALL, TZ, folder];
  return JSON.stringify([uri, options, files, surroundings]);
}

/** Only what was compiled from files is kept, and not under a policy that a later run would have to check again. */
export function compileCache(user: CacheUser): Cache {
  return (request, uri, parameters) => {
    const { policy, packages, validation, count, profile } = request;
    const isFromFiles =
      user.host.reads.has(pathOf(uri) ?? '') &&
      [...packages, ...(validation?.rules ?? [])].every(({ content }) => content === undefined);
    if (!isFromFiles || policy.sandbox || policy.allowNet || count || profile) return undefined;
    return new StoredEntry(keyOf(uri, request), parameters, user);
  };
}

class StoredEntry implements CacheEntry {
  #loaded: { readonly summary: Summary; readonly hot: HotUnits } | undefined;
  #witness: Witness | undefined;

  constructor(
    private readonly key: string,
    private readonly parameters: Map<string, Argument>,
    private readonly user: CacheUser,
  ) {}

  /** A hit reads and warns as the compilation did. */
  load(): FrozenProgram | undefined {
    const { host, canRepeat, warn } = this.user;
    const entry = readCache(this.key);
    if (!entry) return undefined;
    const summary: Summary = JSON.parse(section(entry, 0).toString());
    const { evidence, outline, id } = summary;
    if (!stillHolds(evidence, this.parameters)) return undefined;
    const whole = canRepeat ? undefined : this.#readProgram(id);
    if (!whole && !canRepeat) return undefined;
    for (const { path } of evidence.files) host.reads.add(path);
    for (const path of evidence.missing) host.missing.add(path);
    for (const warning of evidence.warnings) warn(warning);
    const hot = new HotUnits(section(entry, 1));
    if (canRepeat && hot.factories.size >= MANY_UNITS) optimizeLightly();
    this.#loaded = { summary, hot };
    const read = (): Uint8Array => {
      const bytes = whole ?? this.#readProgram(id);
      if (!bytes) throw new ProgramLost();
      return bytes;
    };
    return new FrozenProgram(read, outline, hot.factories);
  }

  observe(settings: CompileSettings): CompileSettings {
    this.#witness = new Witness(this.user.host, this.parameters);
    return this.#witness.observe(settings);
  }

  save(link: Link): void {
    if (this.#witness) this.#store(link, this.#witness);
    else this.#refresh(link);
  }

  #store(link: Link, witness: Witness): void {
    const evidence = witness.testify();
    if (!evidence) return;
    const id = `${process.pid} ${Date.now()} ${Math.random()}`;
    const isStored = writeCache(`${this.key} program`, () => {
      const program = freeze(link.program);
      return program && packSections([id, program]);
    });
    if (isStored) this.#writeSummary({ evidence, outline: outlineOf(link.program), id }, link, link.loaded);
  }

  /** Adds the units that a run from the cache has called to the hot ones. */
  #refresh(link: Link): void {
    if (!this.#loaded) return;
    const { summary, hot } = this.#loaded;
    const units = new Set([...hot.factories.keys(), ...link.loaded]);
    if (units.size > hot.factories.size) this.#writeSummary(summary, link, [...units]);
  }

  #readProgram(id: string): Uint8Array | undefined {
    const entry = readCache(`${this.key} program`);
    return entry && section(entry, 0).toString() === id ? section(entry, 1) : undefined;
  }

  #writeSummary(summary: Summary, { program }: Link, units: readonly string[]): void {
    writeCache(this.key, () => packSections([JSON.stringify(summary), HotUnits.pack(program, units)]));
  }
}
