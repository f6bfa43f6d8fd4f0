import { resolve } from 'node:path';
import { readCache, writeCache } from '../../host/cache.ts';
import { nodeIdentity } from '../../host/node-identity.ts';
import { pathOf } from '../../host/paths.ts';
import type { Link } from '../../runtime/link.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import type { Arguments } from '../arguments.ts';
import type { OptionName } from '../options.ts';
import type { Parameter } from '../parameters.ts';
import { wantsReport } from '../plan.ts';
import type { Step } from '../session.ts';
import { optimizeLightly } from '../tiering.ts';
import { type Evidence, stillHolds, type Witness } from './evidence.ts';
import { FrozenProgram, freeze, type Outline, outlineOf, ProgramLost } from './frozen-program.ts';
import { HotUnits } from './hot-units.ts';
import { packSections, section } from './sections.ts';

/** A digest of the product's own source, from the build. */
declare const BUILD: string;

const MANY_UNITS = 100;

/** These need the compiler's own data, or read what a later run could not check or might not be allowed to. */
const UNCACHED: readonly OptionName[] = ['no-cache', 'check', 'sandbox', 'allow-net'];

/** Kept with the hot units, apart from the whole program, which is many times larger and mostly not needed. */
interface Summary {
  readonly evidence: Evidence;
  readonly outline: Outline;
  /** Tells the program from one that another run has stored since. */
  readonly id: string;
}

function keyOf(uri: string, settings: CompileSettings, args: Arguments): string {
  const { XML_CATALOG_FILES, LANG, LC_ALL, TZ } = process.env;
  const { rules, optimize, deferTypeErrors, advise } = settings;
  const files = (['package', 'catalog', 'path'] as const).map((name) => args.values(name));
  const folder = XML_CATALOG_FILES || files.flat().length > 0 ? resolve() : '';
  const reading = (['novalid', 'nodtdattr', 'xincludestyle'] as const).map((name) => args.has(name));
  const surroundings = [BUILD, nodeIdentity(), XML_CATALOG_FILES, LANG, LC_ALL, TZ, folder];
  return JSON.stringify([uri, rules, optimize, deferTypeErrors, Boolean(advise), files, reading, surroundings]);
}

/** The place in the compile cache of one stylesheet under one command line. */
export class CacheEntry {
  #loaded: { readonly summary: Summary; readonly hot: HotUnits } | undefined;

  private constructor(
    private readonly key: string,
    private readonly step: Step,
  ) {}

  static of(uri: string, settings: CompileSettings, step: Step): CacheEntry | undefined {
    const { args } = step.session;
    if (wantsReport(args) || UNCACHED.some((name) => args.has(name))) return undefined;
    return step.host.reads.has(pathOf(uri) ?? '') ? new CacheEntry(keyOf(uri, settings, args), step) : undefined;
  }

  /** The program, if nothing that went into it has changed. A hit reads and warns as the compilation did. */
  load(parameters: Map<string, Parameter>): FrozenProgram | undefined {
    const { host, session, warn } = this.step;
    const entry = readCache(this.key);
    if (!entry) return undefined;
    const summary: Summary = JSON.parse(section(entry, 0).toString());
    const { evidence, outline, id } = summary;
    if (!stillHolds(evidence, parameters)) return undefined;
    const whole = session.thread.canGiveUp ? undefined : this.#readProgram(id);
    if (!whole && !session.thread.canGiveUp) return undefined;
    for (const { path } of evidence.files) host.reads.add(path);
    for (const path of evidence.missing) host.missing.add(path);
    for (const warning of evidence.warnings) warn(warning);
    const hot = new HotUnits(section(entry, 1));
    if (session.thread.canGiveUp && hot.factories.size >= MANY_UNITS) optimizeLightly();
    this.#loaded = { summary, hot };
    const read = (): Uint8Array => {
      const bytes = whole ?? this.#readProgram(id);
      if (!bytes) throw new ProgramLost();
      return bytes;
    };
    return new FrozenProgram(read, outline, hot.factories);
  }

  store(link: Link, witness: Witness): void {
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
  refresh(link: Link): void {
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
