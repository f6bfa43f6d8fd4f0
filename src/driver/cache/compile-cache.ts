import type { Base, Recipe } from '../../compiler/recipe.ts';
import { readCache, writeCache } from '../../host/cache.ts';
import { digestOf } from '../../host/file-evidence.ts';
import { Host } from '../../host/host.ts';
import { nodeIdentity, processVariables } from '../../host/node-identity.ts';
import { pathOf } from '../../host/paths.ts';
import { compileFunction } from '../../host/scripts.ts';
import type { Manifest } from '../../runtime/program.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import { readRecording } from '../recording.ts';
import { Outdated } from '../transcript.ts';
import type { Cache, CacheQuery, CacheSlot } from './cache.ts';
import { type Entries, type Entry, merged, newEntry, type ProgramSummary, packEntry, unpackEntry } from './entry.ts';
import { confirm, type Evidence, recordingOf } from './evidence.ts';
import { libraryDocumentParser } from './library-documents.ts';
import { decodeData } from './sections.ts';
import { Witness } from './witness.ts';

/** A digest of the product's own source, from the build. */
declare const BUILD: string;

/** A key for everything, other than the stylesheet itself, that decides what the stylesheet compiles to. */
function settingsKey({ request }: CacheQuery, host: Host): string {
  const { rules, optimize, deferTypeErrors, advises, defers, functions, xinclude, packages, policy, validation } =
    request;
  const { catalogs = [], skipDtd, skipDefaults, namedBy, allowRead, path } = policy;
  const named = [packages, validation?.rules ?? [], request.companions ?? [], request.schemas ?? []].map((list) =>
    list.map((each) => each.uri),
  );
  const files = [...named, catalogs, namedBy ? [namedBy.inputUri, allowRead, path] : []];
  const options = [rules, optimize, deferTypeErrors, advises, defers, functions, xinclude, skipDtd, skipDefaults];
  const { XML_CATALOG_FILES, HOMEBREW_PREFIX, LANG, LC_ALL, TZ } = processVariables();
  const folder = XML_CATALOG_FILES || files.flat().length > 0 ? host.workingUri : '';
  return JSON.stringify([
    [...options, !request.schemas],
    request.schematron,
    files,
    [BUILD, nodeIdentity(), XML_CATALOG_FILES, HOMEBREW_PREFIX, LANG, LC_ALL, TZ, folder],
  ]);
}

function readEntry<Summary>(key: string): Entry<Summary> | undefined {
  const packed = readCache(key);
  return packed && unpackEntry(key, packed);
}

/** A digest of the sources and parameters of a compilation. It does not depend on the order in which they were read. */
function idOf({ sources, files, parameters }: Evidence, baseId = ''): string {
  const contents = sources.flatMap(({ uri, keys, file }) =>
    [uri, ...keys].map((key) => `${key} ${files[file].digest}`),
  );
  return digestOf(JSON.stringify([contents.sort(), parameters, baseId]));
}

class Slot implements CacheSlot {
  readonly #settingsKey: string;
  #witness: Witness | undefined;
  /**
   * The cached base that `findBase` offered to the compiler. `#taken` is the same entry, once the compiler accepts it.
   */
  #offered: Entry | undefined;
  #taken: Entry | undefined;

  constructor(
    private readonly query: CacheQuery,
    private readonly host: Host,
  ) {
    this.#settingsKey = settingsKey(query, host);
  }

  load(): Entries | undefined {
    const own = this.#confirmed(readEntry<ProgramSummary>(this.#keyOf(this.query.uri)));
    const wanted = own?.summary.base;
    const base = wanted && this.#confirmed(readEntry(wanted.key));
    if (!own || base?.id !== wanted?.id || !this.#adopt(base ? [base, own] : [own])) return undefined;
    for (const warning of own.evidence.warnings) this.query.client.warn(warning);
    return { own, base };
  }

  observe(settings: CompileSettings): CompileSettings {
    const { request, parameters, recording } = this.query;
    this.#witness = new Witness(this.host, parameters, recording, request.isInner ? this.host.documentsRead() : []);
    return this.#witness.observe(settings);
  }

  findBase(imports: readonly string[]): Base | undefined {
    this.#offered = this.#confirmed(readEntry(this.#keyOf(imports)));
    return this.#offered && decodeData<Base>(this.#offered.recipe);
  }

  takeBase(): boolean {
    if (!this.#offered || !this.#adopt([this.#offered])) return false;
    this.#taken = this.#offered;
    for (const warning of this.#taken.evidence.warnings)
      if (this.#witness?.note(warning)) this.query.client.warn(warning);
    return true;
  }

  create(manifest: Manifest, { base: outlined, ...recipe }: Recipe): Entries | undefined {
    const base = this.#taken ?? (outlined && this.#newBase(outlined));
    const evidence = this.#witness?.testifyBeside(base?.evidence);
    if (!evidence || (outlined && !base)) return undefined;
    const { size, overridden } = recipe;
    const summary = { manifest, size, overridden, base: base && { key: base.key, id: base.id } };
    const own = newEntry({ key: this.#keyOf(this.query.uri), id: idOf(evidence, base?.id), evidence, summary }, recipe);
    return { own, base };
  }

  #newBase(base: Base): Entry | undefined {
    const evidence = this.#witness?.testifyFor(base.modules);
    const key = this.#keyOf(base.imports);
    return evidence && newEntry({ key, id: idOf(evidence, base.rules), evidence, summary: null }, base);
  }

  /** The cache key of a stylesheet, given its URI, or of a base, given the URIs of its imports. */
  #keyOf(subject: string | readonly string[]): string {
    return `${JSON.stringify(subject)} ${this.#settingsKey}`;
  }

  #confirmed<Summary>(entry: Entry<Summary> | undefined): Entry<Summary> | undefined {
    const evidence = entry && confirm(entry.evidence, this.query.parameters, this.host);
    return entry && evidence && { ...entry, evidence, hasGrown: evidence !== entry.evidence };
  }

  /**
   * Adds the entries' sources to the recording, and to the files that the host has read. A job that a worker cannot
   * repeat reads them at once, since a file may have changed by the time that it is needed. False if one has changed
   * already.
   */
  #adopt(entries: readonly Entry[]): boolean {
    const { client, recording } = this.query;
    const recordings = entries.map(({ evidence }) => recordingOf(evidence));
    try {
      for (const each of client.canRepeat ? recordings : recordings.map(readRecording)) {
        for (const [key, earlier] of recording) recording.set(key, each.get(earlier.uri) ?? earlier);
        for (const [key, recorded] of each) recording.set(key, recorded);
      }
    } catch (thrown) {
      if (thrown instanceof Outdated) return false;
      throw thrown;
    }
    for (const { evidence } of entries) {
      for (const { path } of evidence.files) this.host.reads.add(path);
      for (const path of evidence.missing) this.host.missing.add(path);
    }
    return true;
  }
}

/** The compile cache in the user's cache folder. */
export const COMPILE_CACHE: Cache = {
  /**
   * Caches only what was compiled from files, and nothing under `--sandbox` or `--allow-net`, whose checks a later run
   * would have to repeat.
   */
  slotFor(query) {
    const { policy, packages, schemas = [], validation, count, profile } = query.request;
    const host = query.client.files;
    if (!(host instanceof Host) || policy.sandbox || policy.allowNet || count || profile) return undefined;
    const isFromFiles =
      host.reads.has(pathOf(query.uri) ?? '') &&
      [...packages, ...schemas, ...(validation?.rules ?? [])].every(({ content }) => content === undefined);
    return isFromFiles ? new Slot(query, host) : undefined;
  },
  compile: compileFunction,
  parserFor: libraryDocumentParser,
  write(entry) {
    writeCache(entry.key, () => packEntry(merged(entry, readEntry(entry.key))));
  },
};
