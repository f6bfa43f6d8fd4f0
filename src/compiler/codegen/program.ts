import type { Span } from '../../diagnostics/span.ts';
import { type Dialect, dialectOf } from '../../dialect/dialect.ts';
import { type Manifest, PART, type Program, type UnitId } from '../../runtime/program.ts';
import { type Obstacle, planKey, type StreamingPlanner } from '../../runtime/streaming.ts';
import type { Unit } from '../ir/expr.ts';
import { tailCalls } from '../ir/facts.ts';
import type { LoweredProgram } from '../ir/lowered-program.ts';
import { Optimizer } from '../optimize/index.ts';
import { planStreaming } from '../optimize/streaming/index.ts';
import type { ProgramFacts } from './generator.ts';
import { generateUnit } from './unit.ts';

/** What is generated for a unit. */
export interface UnitCode {
  readonly source: string;
  readonly label: string | undefined;
  /** The places that the source refers to by number. */
  readonly sites: readonly Span[];
  readonly callees: readonly UnitId[];
  /**
   * The callees that were split off from a unit and have no stable id, so that no later run can generate them alone.
   */
  readonly parts: readonly UnitId[];
}

/** A program whose units are optimized and generated when they are first asked for. */
export class GeneratedProgram implements Program, ProgramFacts {
  readonly #code = new Map<UnitId, UnitCode>();
  /** The sites of the unit that is being generated. */
  #sites: Span[] = [];
  #callees = new Set<UnitId>();
  #prover: Optimizer | undefined;
  readonly #bounces = new Map<Unit, boolean>();
  readonly #counters = new Map<object, number>();
  /** What `planStreaming` has given, by `planKey`. */
  readonly plans = new Map<string, UnitId | Obstacle>();

  constructor(
    readonly manifest: Manifest,
    /** The lowered program. It gains units when expressions are compiled at run time. */
    readonly compilation: LoweredProgram,
    readonly optimizer: Optimizer,
  ) {}

  code(id: UnitId): UnitCode {
    const known = this.#code.get(id);
    if (known) return known;
    const unit = this.compilation.find(id);
    const body = this.optimizer.body(unit);
    this.#sites = [];
    this.#callees = new Set();
    const source = generateUnit(unit, body, this);
    const callees = [...this.#callees];
    const parts = callees.filter((callee) => callee.startsWith(PART));
    const code = { source, label: unit.label, sites: this.#sites, callees, parts };
    this.#code.set(id, code);
    return code;
  }

  source(id: UnitId): string {
    return this.code(id).source;
  }

  readonly planStreaming: StreamingPlanner = (entry, documentElement) => {
    const key = planKey(entry, documentElement);
    if (!this.plans.has(key)) {
      const unit = this.compilation.find(entry);
      this.#prover ??= this.compilation.hasOpaqueUnits
        ? new Optimizer(this.compilation, this.manifest, true)
        : this.optimizer;
      const plan = planStreaming(this.#prover, unit, documentElement);
      this.plans.set(key, 'id' in plan ? plan.id : plan);
    }
    return this.plans.get(key) as UnitId | Obstacle;
  };

  label(id: UnitId): string | undefined {
    return this.compilation.find(id).label;
  }

  site(id: UnitId, site: number): Span | undefined {
    return this.code(id).sites[site];
  }

  get dialect(): Dialect {
    return dialectOf(this.manifest.rules);
  }

  get counts(): boolean {
    return this.compilation.options.count ?? false;
  }

  get profiles(): boolean {
    return this.compilation.options.profile ?? false;
  }

  /** Reports use neither the compile cache nor opaque units. */
  get isTerse(): boolean {
    return this.compilation.options.series !== undefined || this.compilation.hasOpaqueUnits;
  }

  addSite(span: Span): number {
    return this.#sites.push(span) - 1;
  }

  refer({ id }: Unit): UnitId {
    this.#callees.add(id);
    return id;
  }

  counter(counted: object): number {
    if (!this.#counters.has(counted)) this.#counters.set(counted, this.#counters.size);
    return this.#counters.get(counted) as number;
  }

  /**
   * Whether a unit may return a `TailCall` to unwind the stack. Only one that tail-calls another, which tail-calls in
   * turn, can be part of a chain that needs this.
   */
  bounces(unit: Unit): boolean {
    if (unit.isOpaque) return true;
    let bounces = this.#bounces.get(unit);
    if (bounces === undefined) {
      const callees = (caller: Unit): Unit[] =>
        tailCalls(caller.body, caller.pushes).filter((callee) => callee !== caller);
      bounces = callees(unit).some((callee) => callee.isOpaque || callees(callee).length > 0);
      this.#bounces.set(unit, bounces);
    }
    return bounces;
  }
}
