import { GeneratedProgram } from '../../codegen/program.ts';
import type { Source, Span } from '../../diagnostics/span.ts';
import type { Manifest, Program, UnitId } from '../../runtime/program.ts';
import { packSections, section } from './sections.ts';

enum Part {
  Manifest,
  Units,
  Labels,
  Sites,
  Uris,
  Texts,
}

/** A site is the index of its source, and the three numbers of a span. */
const SITE_BYTES = 16;

/** A program with every unit generated, as bytes that a file or another thread can take. */
export class FrozenProgram implements Program {
  readonly manifest: Manifest;
  readonly #sources: Source[] = [];
  #labels: (string | null)[] | undefined;

  constructor(readonly bytes: Uint8Array) {
    this.manifest = this.#data(Part.Manifest);
  }

  source(unit: UnitId): string {
    return section(section(this.bytes, Part.Units), unit).toString();
  }

  label(unit: UnitId): string | undefined {
    this.#labels ??= this.#data<(string | null)[]>(Part.Labels);
    return this.#labels[unit] ?? undefined;
  }

  site(site: number): Span | undefined {
    if (site < 0) return undefined;
    const sites = section(this.bytes, Part.Sites);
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
  const units: string[] = [];
  while (units.length < program.compilation.units.length) units.push(program.source(units.length));
  const spans: Span[] = [];
  for (let span = program.site(0); span; span = program.site(spans.length)) spans.push(span);
  const sources = [...new Set(spans.map(({ source }) => source))];
  const indexes = new Map(sources.map((source, index) => [source, index]));
  const sites = Buffer.alloc(spans.length * SITE_BYTES);
  let at = 0;
  for (const { source, offset, from, to } of spans) {
    for (const word of [indexes.get(source) ?? 0, offset, from, to]) at = sites.writeUInt32LE(word, at);
  }
  return packSections([
    JSON.stringify(program.manifest),
    packSections(units),
    JSON.stringify(units.map((_, unit) => program.label(unit))),
    sites,
    JSON.stringify(sources),
    packSections(sources.map((source) => source.bytes())),
  ]);
}

/** Undefined if some unit cannot be generated here. That only matters to a run which calls it, and that will say so. */
export function freeze(program: Program): Uint8Array | undefined {
  if (program instanceof FrozenProgram) return program.bytes;
  try {
    return program instanceof GeneratedProgram ? generateAll(program) : undefined;
  } catch {
    return undefined;
  }
}
