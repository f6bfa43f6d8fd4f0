import { type Diagnostic, XsltError } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';
import { type Dialect, dialectOf } from '../../dialect/dialect.ts';
import type { Rules } from '../../dialect/rules.ts';
import type { FunctionLibrary } from '../../functions/library.ts';
import { PART, type UnitId } from '../../runtime/program.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import type { ImportedSchema } from '../../schema-aware/imported-schema.ts';
import * as ir from '../ir/build.ts';
import { type Expr, type Unit, Variable } from '../ir/expr.ts';
import type { SchemaAdvice } from '../ir/schema-finding.ts';
import { ANY, HOST, INTEGER, PUSHED, type StaticType } from '../ir/static-type.ts';
import type { Mode } from './declarations/mode.ts';
import { DeclaredUnit, type UnitShape } from './declared-unit.ts';
import { declareUnit } from './find-unit.ts';
import type { Package } from './packages/package.ts';
import type { Focus, Scope, Surroundings } from './scope.ts';

export interface CompilationOptions
  extends Pick<
    CompileSettings,
    'extensions' | 'optimize' | 'deferTypeErrors' | 'count' | 'profile' | 'advise' | 'series' | 'validatesInput'
  > {
  readonly rules: Rules;
  readonly library: FunctionLibrary;
  /** What the user's schemas and `xsl:import-schema` form together. An XSLT 1.0 stylesheet can have one too. */
  readonly schema?: ImportedSchema;
  readonly schemaAdvice?: SchemaAdvice;
  warn(diagnostic: Diagnostic): void;
}

/** The focus as the first three parameters of a unit. */
export function focusParameters(itemType: StaticType): Focus {
  return {
    item: new Variable('item', itemType),
    position: new Variable('position', INTEGER),
    size: new Variable('size', INTEGER),
  };
}

/** A scope's focus as the first three arguments of a unit. */
export function focusArguments({ focus }: Scope): [item: Expr, position: Expr, size: Expr] {
  return focus
    ? [ir.ref(focus.item), ir.ref(focus.position), ir.ref(focus.size)]
    : [ir.empty(), ir.integer(0), ir.integer(0)];
}

/** The context with no tunnel parameters, groups, captured substrings or current rule. */
export function initialContext({ context }: Scope): Expr {
  return ir.field(ir.field(ir.ref(context), 'run'), 'context');
}

/** Lowers an expression with one item as its whole focus. */
export function withSingleton(item: Variable, scope: Scope, lower: (scope: Scope) => Expr): Expr {
  const focus = { ...focusParameters(item.type), item };
  const body = lower(scope.with({ focus }));
  return [focus.position, focus.size].reduce(
    (inner, each) => (each.used ? ir.bind(each, ir.integer(1), inner) : inner),
    body,
  );
}

/** What was looked up while one unit's body was lowered, and the static errors that were found. */
interface Lowering {
  /**
   * The symbols that were consulted. Each stands for the declarations of some kind and name, or for the lack of any.
   */
  readonly symbols: Set<string>;
  /** The units whose bodies the optimizer may look into. */
  readonly seen: Set<Unit>;
  readonly errors: XsltError[];
}

/** The symbol that stands for the whole stylesheet. */
export const EVERYTHING = '*';

/** The lowering of one program: its units, and the static errors found so far. */
export class Compilation {
  readonly dialect: Dialect;
  readonly units: Unit[] = [];
  /** The principal package comes first. */
  readonly packages: Package[] = [];
  readonly modes: Mode[] = [];
  readonly #byId = new Map<UnitId, Unit>();
  readonly #lowerings = new Map<Unit, Lowering>();
  #current: Lowering | undefined;
  readonly #errors: XsltError[] = [];
  /** True until `throwErrors` is called. A static error that is found later is raised when its unit runs. */
  #isChecking = true;

  constructor(readonly options: CompilationOptions) {
    this.dialect = dialectOf(options.rules);
  }

  /** The surroundings of an expression that can name no components. */
  get noPackage(): Surroundings {
    const { library, warn } = this.options;
    const nothing = (): undefined => undefined;
    return {
      dialect: this.dialect,
      library,
      warn,
      packageIndex: 0,
      globalVariable: nothing,
      userFunction: nothing,
      globalNames: () => [],
    };
  }

  /**
   * Declares a unit with the parameters `...before, context, ...after`. Its body is set later. Without an `id` it
   * counts as a part of the units that call it: it is cached with them, and no later run can look it up alone.
   */
  unit(
    label: string | undefined,
    span: Span | undefined,
    pushes: boolean,
    before: readonly Variable[],
    after: readonly Variable[] = [],
    id: UnitId = this.#partId(),
  ): Unit {
    const context = new Variable('context', HOST);
    const parameters = [...before, context, ...after];
    return this.#add({ id, label, span, pushes, parameters, context, type: pushes ? PUSHED : ANY, body: ir.empty() });
  }

  /** Declares a unit whose body `lower` gives, when that is first needed. */
  declare(id: UnitId, shape: UnitShape, lower: (unit: Unit) => Expr): DeclaredUnit {
    const unit: DeclaredUnit = new DeclaredUnit(id, shape, () => this.#lower(unit, lower));
    return this.#add(unit);
  }

  derive(unit: Unit, changes: Partial<Unit>): Unit {
    return this.#add({ ...unit, span: unit.span, body: unit.body, isOpaque: false, ...changes, id: this.#partId() });
  }

  find(id: UnitId): Unit {
    if (!this.#byId.has(id)) declareUnit(id, this);
    const unit = this.#byId.get(id);
    if (!unit) throw new Error(`there is no unit named ${id}`);
    return unit;
  }

  get hasOpaqueUnits(): boolean {
    return this.packages.some(({ isOpaque }) => isOpaque);
  }

  dispatchers(): Unit[] {
    return this.modes.flatMap((mode) => (mode.owner.keepsCurrentRule ? [mode.unit, mode.searchUnit] : mode.unit));
  }

  globals(): Unit[] {
    return this.packages.flatMap(({ globals }) => [...globals.byKey.values()].map(({ own }) => own.value.unit));
  }

  /** Notes that the code of the unit that is being lowered depends on what a symbol stands for. */
  consult(symbol: string): void {
    this.#current?.symbols.add(symbol);
  }

  /** Notes that the code of the unit that is being lowered may also depend on another unit's body. */
  lookInto(unit: Unit): void {
    this.#current?.seen.add(unit);
  }

  symbolsOf(unit: Unit): ReadonlySet<string> | undefined {
    const symbols = new Set<string>();
    const units = new Set([unit]);
    for (const each of units) {
      const lowering = this.#lowerings.get(each);
      // What a unit depends on is unknown until its body has been lowered.
      if (!lowering && each === unit) return undefined;
      for (const symbol of lowering?.symbols ?? []) symbols.add(symbol);
      for (const seen of lowering?.seen ?? []) units.add(seen);
    }
    return symbols.has(EVERYTHING) ? undefined : symbols;
  }

  /** Keeps static errors that were found elsewhere, as if the part of the lowering that is running had found them. */
  report(errors: readonly XsltError[]): void {
    (this.#current?.errors ?? this.#errors).push(...errors);
  }

  /** Runs a part of the lowering. A static error in it is kept, so that one compilation can report them all. */
  attempt(span: Span | undefined, action: () => Expr | undefined): Expr {
    try {
      return action() ?? ir.empty();
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      this.report([error.at(span)]);
      // A call that raises the error fits every type, unlike the empty sequence, and so leads to no further errors.
      return ir.raise(error.code, error.message);
    }
  }

  check(span: Span | undefined, action: () => void): void {
    this.attempt(span, () => void action());
  }

  throwErrors(): void {
    this.#isChecking = false;
    const [first, ...others] = distinct(this.#errors.splice(0));
    if (!first) return;
    first.others = others;
    throw first;
  }

  #lower(unit: DeclaredUnit, lower: (unit: Unit) => Expr): Expr {
    const outer = this.#current;
    const lowering: Lowering = { symbols: new Set(), seen: new Set(), errors: [] };
    this.#lowerings.set(unit, lowering);
    this.#current = lowering;
    try {
      const body = this.attempt(unit.span, () => lower(unit));
      if (lowering.errors.length === 0) return body;
      if (unit.isChecked && this.#isChecking) this.#errors.push(...lowering.errors);
      const faults = distinct(lowering.errors).map(({ code, message, place, notes }) => ({
        code,
        message,
        place,
        notes,
      }));
      return ir.call('raiseStaticErrors', [ir.data(faults)]);
    } finally {
      this.#current = outer;
    }
  }

  #partId(): UnitId {
    return `${PART}${this.options.series ?? ''}${this.units.length}`;
  }

  #add<T extends Unit>(unit: T): T {
    this.units.push(unit);
    this.#byId.set(unit.id, unit);
    return unit;
  }
}

/**
 * Drops repeated errors. A pattern is lowered once for each place where it is tried, and gives its errors each time.
 */
function distinct(errors: readonly XsltError[]): XsltError[] {
  return [...new Map(errors.map((error) => [JSON.stringify([error.message, error.place]), error])).values()];
}
