import type { GeneratedProgram } from '../../compiler/codegen/program.ts';
import type { Span } from '../../diagnostics/span.ts';
import type { CompiledFunction } from '../../host/scripts.ts';
import type { Answer } from '../../runtime/linked-compiler.ts';
import { type Manifest, PART, type Program, type UnitId } from '../../runtime/program.ts';
import { type Obstacle, planKey, type StreamingPlanner } from '../../runtime/streaming.ts';
import type { Entries, Entry, StoredPlan } from './entry.ts';
import { type SourceFinder, StoredUnit, storedSpan, storeSpans } from './stored-unit.ts';

type Factory = ReturnType<NonNullable<Program['factory']>>;

export interface ProgramSources {
  /**
   * The program as the compiler generates it. Calling this starts the compiler, so it is only for what the cache lacks.
   */
  generated(): GeneratedProgram;
  readonly sourceAt: SourceFinder;
  /** Compiles a unit so that V8's code for it can be stored. */
  compile?(parameters: string, body: string, code: Uint8Array | undefined): CompiledFunction;
}

function storedPlan(plan: UnitId | Obstacle): StoredPlan {
  if (typeof plan === 'string') return plan;
  const { reason, advice, span } = plan;
  return { reason, advice, spans: storeSpans(span ? [span] : []) };
}

/** A program that takes its units from the compile cache, and has the compiler generate those that are not there. */
export class StoredProgram implements Program {
  /** The compiler's answers to the runtime's questions (see `LinkedCompiler`), from this run and from earlier ones. */
  readonly answers: Map<string, Answer>;
  readonly #found = new Map<UnitId, { readonly unit: StoredUnit; readonly entry: Entry } | undefined>();
  readonly #overridden: ReadonlySet<string> | undefined;
  /** The units that this run has loaded, and for which the cache has no V8 code yet. */
  readonly #uncoded = new Map<UnitId, CompiledFunction>();
  /** The plans that the compiler has made, by `planKey`. */
  readonly #plans = new Map<string, UnitId | Obstacle>();

  /** With no entries, nothing is stored. */
  constructor(
    readonly manifest: Manifest,
    private readonly entries: Entries | undefined,
    private readonly sources: ProgramSources,
  ) {
    this.answers = new Map(entries?.own.answers);
    const overridden = entries?.own.summary.overridden;
    this.#overridden = overridden && new Set(overridden);
  }

  source(id: UnitId): string {
    return this.#find(id)?.unit.source ?? this.sources.generated().source(id);
  }

  factory(id: UnitId): Factory {
    const compiled =
      this.entries && this.sources.compile?.('runtime, link', this.source(id), this.#find(id)?.unit.code);
    if (compiled && !compiled.isFromCode) this.#uncoded.set(id, compiled);
    return compiled?.value as Factory;
  }

  label(id: UnitId): string | undefined {
    const stored = this.#find(id)?.unit;
    return stored ? stored.label : this.sources.generated().label(id);
  }

  site(id: UnitId, site: number): Span | undefined {
    const stored = this.#find(id)?.unit;
    return stored ? stored.site(site, this.sources.sourceAt) : this.sources.generated().site(id, site);
  }

  readonly planStreaming: StreamingPlanner = (entry, documentElement) => {
    const key = planKey(entry, documentElement);
    const stored = this.entries?.own.plans.get(key);
    if (typeof stored === 'string') return stored;
    if (stored) return { ...stored, span: storedSpan(stored.spans, 0, this.sources.sourceAt) };
    const plan = this.sources.generated().planStreaming(entry, documentElement);
    this.#plans.set(key, plan);
    return plan;
  };

  /** Adds to the entries what has been generated and compiled since they were read. */
  addToEntries(): void {
    if (!this.entries) return;
    const { own } = this.entries;
    for (const [key, plan] of this.#plans) {
      if (typeof plan === 'string') this.#add(plan, own, []);
      own.plans.set(key, storedPlan(plan));
      own.hasGrown = true;
    }
    for (const [question, answer] of this.answers) {
      if (own.answers.has(question)) continue;
      if (answer.unit !== undefined) this.#add(answer.unit, own, []);
      own.answers.set(question, answer);
      own.hasGrown = true;
    }
    for (const [id, compiled] of this.#uncoded) {
      const found = this.#find(id);
      if (found) this.#put(found.entry, id, found.unit.withCode(compiled.code()));
      else if (!id.startsWith(PART)) this.#addComponent(id, this.entries);
    }
    this.#plans.clear();
    this.#uncoded.clear();
  }

  #find(id: UnitId): { readonly unit: StoredUnit; readonly entry: Entry } | undefined {
    if (this.#found.has(id) || !this.entries) return this.#found.get(id);
    const { own, base } = this.entries;
    const entry = own.units.has(id) ? own : base;
    const bytes = entry?.units.get(id);
    const unit = bytes && new StoredUnit(bytes);
    const found = unit && entry && (entry === own || this.#isBaseOwn(unit.symbols)) ? { unit, entry } : undefined;
    this.#found.set(id, found);
    return found;
  }

  /** Whether the stylesheet overrides none of these symbols, so that a unit which depends on them can be its base's. */
  #isBaseOwn(symbols: Iterable<string>): boolean {
    const overridden = this.#overridden;
    return overridden !== undefined && ![...symbols].some((symbol) => overridden.has(symbol));
  }

  #addComponent(id: UnitId, { own, base }: Entries): void {
    const { compilation } = this.sources.generated();
    const symbols = base && compilation.symbolsOf(compilation.find(id));
    if (symbols && this.#isBaseOwn(symbols)) this.#add(id, base, symbols);
    else this.#add(id, own, []);
  }

  /**
   * Stores a unit together with the parts that were split off it, called or not, since a later run cannot generate a
   * part on its own.
   */
  #add(id: UnitId, entry: Entry, symbols: Iterable<string>): void {
    if (entry.units.has(id)) return;
    const generated = this.sources.generated();
    const ids = new Set([id]);
    for (const each of ids) for (const part of generated.code(each).parts) if (!entry.units.has(part)) ids.add(part);
    for (const each of ids) {
      const code = this.#uncoded.get(each)?.code();
      this.#put(entry, each, StoredUnit.pack(generated.code(each), each === id ? symbols : [], code));
    }
  }

  #put(entry: Entry, id: UnitId, unit: Uint8Array): void {
    entry.units.set(id, unit);
    entry.hasGrown = true;
    this.#found.delete(id);
    this.#uncoded.delete(id);
  }
}
