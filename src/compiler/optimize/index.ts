import type { Manifest } from '../../runtime/program.ts';
import { Constants } from '../ir/constant.ts';
import type { Expr, Unit } from '../ir/expr.ts';
import type { LoweredProgram } from '../ir/lowered-program.ts';
import { cacheInvariants } from './invariants.ts';
import { outlineLargeSwitches } from './outline.ts';
import { simplify } from './simplify.ts';
import { sourceDocumentStreamer } from './streaming/index.ts';
import { findSwitches } from './switches.ts';
import { UnitFacts } from './unit-facts.ts';

/** Rewrites the units of one program, each when its code is first needed. */
export class Optimizer {
  readonly facts: UnitFacts;
  readonly constants: Constants;
  /** The units of the accumulators, which the runtime calls without any call in the IR. */
  readonly accumulatorUnits: readonly Unit[];
  readonly #simplified = new Map<Unit, Expr>();
  readonly #decided = new Map<Unit, Expr>();
  readonly #streamSourceDocuments: (body: Expr) => Expr;

  constructor(
    readonly compilation: LoweredProgram,
    private readonly manifest: Manifest,
    /** Whether to look into opaque units, as a proof of streaming must. */
    isExact = false,
  ) {
    const accumulators = manifest.packages.flatMap((each) => Object.values(each.accumulators));
    this.accumulatorUnits = accumulators.flatMap(({ initial, start, end }) =>
      [initial, start, end].flatMap((id) => (id === undefined ? [] : compilation.find(id))),
    );
    this.#streamSourceDocuments = sourceDocumentStreamer(this);
    this.facts = new UnitFacts(compilation, isExact);
    this.constants = new Constants({ dialect: compilation.dialect, library: compilation.options.library });
    if (compilation.options.advise) for (const unit of compilation.units) this.decided(unit);
  }

  get keyUnits(): Unit[] {
    const keys = this.manifest.packages.flatMap((each) => Object.values(each.keys));
    return keys.map(({ index }) => this.compilation.find(index));
  }

  get prologue(): Unit | undefined {
    const { prologue } = this.manifest;
    return prologue === undefined ? undefined : this.compilation.find(prologue);
  }

  get globalUnits(): Unit[] {
    return this.compilation.globals();
  }

  get enabled(): boolean {
    return this.compilation.options.optimize !== false;
  }

  /** The body after folding and local rewrites. The streaming analysis starts from here. */
  simplified(unit: Unit): Expr {
    const body = this.#simplified.get(unit) ?? (unit.derived ? unit.body : simplify(unit.body, this));
    this.#simplified.set(unit, body);
    return body;
  }

  /** The body with every decision in its final form. The dump is printed from this. */
  decided(unit: Unit): Expr {
    if ((!this.enabled && !unit.derived) || unit.derived === 'outlined') return unit.body;
    const body =
      this.#decided.get(unit) ??
      findSwitches(cacheInvariants(this.#streamSourceDocuments(this.simplified(unit)), this.facts), this);
    this.#decided.set(unit, body);
    return body;
  }

  /** The body from which code is generated: `decided`, with large switches split into units. */
  body(unit: Unit): Expr {
    const body = this.decided(unit);
    return this.enabled && unit.derived !== 'outlined' ? outlineLargeSwitches(body, unit, this.compilation) : body;
  }
}
