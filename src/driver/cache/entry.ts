import type { Answer } from '../../runtime/linked-compiler.ts';
import type { Manifest, UnitId } from '../../runtime/program.ts';
import type { Obstacle } from '../../runtime/streaming.ts';
import type { Evidence } from './evidence.ts';
import { decodeData, encodeData, packSections, section } from './sections.ts';
import type { StoredSpans } from './stored-unit.ts';

enum Part {
  Head,
  Recipe,
  FirstUnit,
}

/** The unit that streams an input, or the obstacle that prevents streaming. */
export type StoredPlan = UnitId | (Omit<Obstacle, 'span'> & { readonly spans: StoredSpans });

/**
 * What one file of the compile cache holds: a stylesheet or a base (the modules that a stylesheet imports), with as
 * much of its code as runs have generated so far. It is plain data, so it can be sent to another thread.
 */
export interface Entry<Summary = unknown> {
  readonly key: string;
  /** Entries with the same id were compiled from the same sources and parameters, so they can share units. */
  readonly id: string;
  evidence: Evidence;
  readonly summary: Summary;
  /** What only the compiler needs, as JSON: a `Recipe`, or a `Base`. */
  readonly recipe: Uint8Array;
  /** The generated units, each packed as a `StoredUnit`. */
  readonly units: Map<UnitId, Uint8Array>;
  readonly answers: Map<string, Answer>;
  /** The streaming plans, by `planKey`. */
  readonly plans: Map<string, StoredPlan>;
  /** Whether the entry has gained something since its file was read, and so needs to be written. */
  hasGrown: boolean;
}

/** What every run needs to know of a stylesheet. */
export interface ProgramSummary {
  readonly manifest: Manifest;
  readonly size: number;
  readonly base?: Pick<Entry, 'key' | 'id'>;
  /** See `Recipe.overridden`. */
  readonly overridden?: readonly string[];
}

export interface Entries {
  readonly own: Entry<ProgramSummary>;
  readonly base: Entry | undefined;
}

interface Head<Summary> extends Pick<Entry<Summary>, 'id' | 'evidence' | 'summary'> {
  readonly units: readonly UnitId[];
  readonly answers: readonly [string, Answer][];
  readonly plans: readonly [string, StoredPlan][];
}

export function newEntry<Summary>(
  { key, id, evidence, summary }: Pick<Entry<Summary>, 'key' | 'id' | 'evidence' | 'summary'>,
  recipe: object,
): Entry<Summary> {
  const contents = { units: new Map(), answers: new Map(), plans: new Map() };
  return { key, id, evidence, summary, recipe: encodeData(recipe), ...contents, hasGrown: true };
}

export function packEntry({ id, evidence, summary, recipe, units, answers, plans }: Entry): Uint8Array {
  const head: Head<unknown> = {
    ...{ id, evidence, summary },
    ...{ units: [...units.keys()], answers: [...answers], plans: [...plans] },
  };
  return packSections([encodeData(head), recipe, ...units.values()]);
}

export function unpackEntry<Summary>(key: string, packed: Uint8Array): Entry<Summary> {
  const { id, evidence, summary, units, answers, plans } = decodeData<Head<Summary>>(section(packed, Part.Head));
  return {
    ...{ key, id, evidence, summary, hasGrown: false },
    recipe: section(packed, Part.Recipe),
    units: new Map(units.map((unit, index) => [unit, section(packed, Part.FirstUnit + index)])),
    answers: new Map(answers),
    plans: new Map(plans),
  };
}

function union<T>(own: Map<string, T>, other: Map<string, T>): Map<string, T> {
  return new Map([...other, ...own]);
}

/** Adds to an entry what another process has stored under its key meanwhile, as happens under `make -j`. */
export function merged(entry: Entry, other: Entry | undefined): Entry {
  if (other?.id !== entry.id) return entry;
  return {
    ...entry,
    units: union(entry.units, other.units),
    answers: union(entry.answers, other.answers),
    plans: union(entry.plans, other.plans),
  };
}
