import type { GeneratedProgram } from '../../compiler/codegen/program.ts';
import type { Source, Span } from '../../diagnostics/span.ts';
import type { Manifest, Program, UnitId } from '../../runtime/program.ts';
import { planKey, type StreamingPlanner } from '../../runtime/streaming.ts';
import type { Factory, HotUnits } from './hot-units.ts';
import { packSections, section } from './sections.ts';

enum Part {
  Outline,
  Units,
  Labels,
  Sites,
  Uris,
  Texts,
}

/** A site is the index of its source, and the three numbers of a span. */
const SITE_BYTES = 16;

/** What every run needs of a program. */
export interface Outline {
  readonly manifest: Manifest;
  /** False if no input can be streamed through the default mode, so that no run need ask the compiler. */
  readonly mayStream: boolean;
  /** For each kind of input that the compiler had met, by `planKey`: the unit that streams it, or null if none does. */
  readonly plans: Readonly<Record<string, UnitId | null>>;
}

/** Something that only the compiler or a fresh entry can give turned out to be missing after a run had started. */
export class ProgramLost {}

export function outlineOf(program: Program): Outline {
  const { manifest, planStreaming, plans } = program as GeneratedProgram;
  const entry = manifest.modes[''];
  const mayStream = entry !== undefined && typeof planStreaming(entry, undefined) === 'string';
  const met = [...plans].filter(([key]) => key !== planKey(entry, undefined));
  return {
    manifest,
    mayStream,
    plans: Object.fromEntries(met.map(([key, plan]) => [key, typeof plan === 'string' ? plan : null])),
  };
}

/** A program with every unit generated, as bytes that a file or another thread can take. */
export class FrozenProgram implements Program {
  readonly manifest: Manifest;
  readonly outline: Outline;
  planStreaming: StreamingPlanner | undefined;
  readonly #sources: Source[] = [];
  #labels: (string | null)[] | undefined;
  #bytes: Uint8Array | undefined;

  /** With an outline given, the bytes are only read when something else is asked for that `factories` lacks. */
  constructor(
    private readonly read: () => Uint8Array,
    outline?: Outline,
    private readonly factories?: HotUnits['factories'],
  ) {
    this.outline = outline ?? this.#data<Outline>(Part.Outline);
    this.manifest = this.outline.manifest;
  }

  /** Streams by the plans that were kept, without the compiler. False if there are none. */
  useKeptPlans(): boolean {
    const { plans } = this.outline;
    if (Object.keys(plans).length === 0) return false;
    this.planStreaming = (entry, documentElement) => {
      const plan = plans[planKey(entry, documentElement)];
      if (plan === undefined) throw new ProgramLost();
      return plan ?? { span: undefined, reason: 'it did not stream before', advice: 'pass --stream to learn why' };
    };
    return true;
  }

  get bytes(): Uint8Array {
    this.#bytes ??= this.read();
    return this.#bytes;
  }

  factory(unit: UnitId): Factory | undefined {
    return this.factories?.get(unit);
  }

  source(unit: UnitId): string {
    return section(section(this.bytes, Part.Units), Number(unit)).toString();
  }

  label(unit: UnitId): string | undefined {
    this.#labels ??= this.#data<(string | null)[]>(Part.Labels);
    return this.#labels[Number(unit)] ?? undefined;
  }

  site(unit: UnitId, site: number): Span | undefined {
    if (site < 0) return undefined;
    const sites = section(section(this.bytes, Part.Sites), Number(unit));
    const word = (index: number): number => sites.readUInt32LE(site * SITE_BYTES + index * 4);
    return { source: this.#source(word(0)), offset: word(1), from: word(2), to: word(3) };
  }

  #source(index: number): Source {
    this.#sources[index] ??= {
      ...this.#data<Omit<Source, 'bytes'>[]>(Part.Uris)[index],
      bytes: () => section(section(this.bytes, Part.Texts), index),
    };
    return this.#sources[index];
  }

  #data<T>(part: Part): T {
    return JSON.parse(section(this.bytes, part).toString());
  }
}

function generateAll(program: GeneratedProgram): Uint8Array {
  const outline = outlineOf(program);
  const units: string[] = [];
  while (units.length < program.compilation.units.length) units.push(program.source(String(units.length)));
  const spans = units.map((_, unit) => program.code(String(unit)).sites);
  const sources = [...new Set(spans.flat().map(({ source }) => source))];
  const indexes = new Map(sources.map((source, index) => [source, index]));
  const sites = spans.map((own) => {
    const words = own.flatMap(({ source, offset, from, to }) => [indexes.get(source) ?? 0, offset, from, to]);
    return new Uint8Array(Uint32Array.from(words).buffer);
  });
  return packSections([
    JSON.stringify(outline),
    packSections(units),
    JSON.stringify(units.map((_, unit) => program.label(String(unit)))),
    packSections(sites),
    JSON.stringify(sources),
    packSections(sources.map((source) => source.bytes())),
  ]);
}

/** Undefined if some unit cannot be generated here. That only matters to a run which calls it, and that will say so. */
export function freeze(program: Program): Uint8Array | undefined {
  if (program instanceof FrozenProgram) return program.bytes;
  try {
    return generateAll(program as GeneratedProgram);
  } catch {
    return undefined;
  }
}
