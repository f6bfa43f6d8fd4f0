import { type Diagnostic, XsltError } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';
import { type Dialect, dialectOf } from '../../dialect/dialect.ts';
import type { Rules } from '../../dialect/rules.ts';
import type { FunctionLibrary } from '../../functions/library.ts';
import type { UnitId } from '../../runtime/program.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import * as ir from '../ir/build.ts';
import { type Expr, type Unit, Variable } from '../ir/expr.ts';
import { ANY, HOST, INTEGER, PUSHED, type StaticType } from '../ir/static-type.ts';
import type { Mode } from './declarations/mode.ts';
import type { Package } from './packages/package.ts';
import type { Focus, Scope, Surroundings } from './scope.ts';

export interface CompilationOptions
  extends Pick<CompileSettings, 'extensions' | 'optimize' | 'deferTypeErrors' | 'count' | 'profile' | 'advise'> {
  readonly rules: Rules;
  readonly library: FunctionLibrary;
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

/** The lowering of one program: its units, and the static errors found so far. */
export class Compilation {
  readonly units: Unit[] = [];
  /** The principal package comes first. */
  readonly packages: Package[] = [];
  readonly modes: Mode[] = [];
  readonly dialect: Dialect;
  readonly #errors: XsltError[] = [];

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

  /** Declares a unit with the parameters `...before, context, ...after`. Its body is set later. */
  unit(
    label: string | undefined,
    span: Span | undefined,
    pushes: boolean,
    before: readonly Variable[],
    after: readonly Variable[] = [],
  ): Unit {
    const context = new Variable('context', HOST);
    const parameters = [...before, context, ...after];
    const unit: Unit = {
      id: String(this.units.length),
      label,
      span,
      pushes,
      parameters,
      context,
      type: pushes ? PUSHED : ANY,
      body: ir.empty(),
    };
    this.units.push(unit);
    return unit;
  }

  find(id: UnitId): Unit {
    return this.units[Number(id)];
  }

  derive(unit: Unit, changes: Partial<Unit>): Unit {
    const derived = { ...unit, ...changes, id: String(this.units.length) };
    this.units.push(derived);
    return derived;
  }

  /** Runs a part of the lowering. A static error in it is kept, so that one compilation can report them all. */
  attempt(span: Span, action: () => Expr | undefined): Expr {
    try {
      return action() ?? ir.empty();
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      this.#errors.push(error.at(span));
      // Unlike the empty sequence, a failure fits every type, and so leads to no further errors.
      return ir.raise(error.code, error.message);
    }
  }

  check(span: Span, action: () => void): void {
    this.attempt(span, () => void action());
  }

  throwErrors(): void {
    // A pattern is lowered once for each place where it is tried.
    const distinct = new Map(
      this.#errors.splice(0).map((error) => [JSON.stringify([error.message, error.place]), error]),
    );
    const [first, ...others] = distinct.values();
    if (!first) return;
    first.others = others;
    throw first;
  }
}
