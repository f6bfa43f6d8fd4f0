import { type Diagnostic, XsltError } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';
import type { FunctionLibrary } from '../../functions/library.ts';
import type { Rules } from '../../xdm/dialect.ts';
import { empty } from '../build.ts';
import { type Expr, type Unit, Variable } from '../expr.ts';
import type { Focus } from '../scope.ts';
import { ANY, HOST, INTEGER, PUSHED, type StaticType } from '../static-type.ts';

export interface CompilationOptions {
  readonly rules: Rules;
  readonly library: FunctionLibrary;
  warn(diagnostic: Diagnostic): void;
  readonly optimize?: boolean;
  readonly deferTypeErrors?: boolean;
  readonly count?: boolean;
  readonly profile?: boolean;
  readonly advise?: (diagnostic: Diagnostic) => void;
}

/** The focus as the first three parameters of a unit. */
export function focusParameters(itemType: StaticType): Focus {
  return {
    item: new Variable('item', itemType),
    position: new Variable('position', INTEGER),
    size: new Variable('size', INTEGER),
  };
}

/** The lowering of one program: its units, and the static errors found so far. */
export class Compilation {
  readonly units: Unit[] = [];
  readonly #errors: XsltError[] = [];

  constructor(readonly options: CompilationOptions) {}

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
      id: this.units.length,
      label,
      span,
      pushes,
      parameters,
      context,
      type: pushes ? PUSHED : ANY,
      body: empty(),
    };
    this.units.push(unit);
    return unit;
  }

  /** Runs a part of the lowering. A static error in it is kept, so that one compilation can report them all. */
  attempt(span: Span, action: () => Expr | undefined): Expr {
    try {
      return action() ?? empty();
    } catch (error) {
      if (!(error instanceof XsltError)) throw error;
      this.#errors.push(error.at(span));
      return empty();
    }
  }

  throwErrors(): void {
    const [first, ...others] = this.#errors.splice(0);
    if (!first) return;
    first.others = others;
    throw first;
  }
}
