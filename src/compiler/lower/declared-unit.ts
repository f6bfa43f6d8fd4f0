import type { Span } from '../../diagnostics/span.ts';
import type { UnitId } from '../../runtime/program.ts';
import * as ir from '../ir/build.ts';
import { type Expr, type Unit, Variable } from '../ir/expr.ts';
import { ANY, HOST, PUSHED, type StaticType } from '../ir/static-type.ts';

/** A unit with the parameters `...before, context, ...after`. */
export interface UnitShape {
  readonly label?: string;
  /** It may be a function, so that the declaration of a unit that is only referred to need not be read. */
  readonly span?: Span | (() => Span);
  readonly pushes: boolean;
  readonly before: readonly Variable[];
  readonly after?: readonly Variable[];
  readonly isOpaque?: boolean;
  /** Whether its static errors fail the compilation. If not, they are raised when the unit is called. */
  readonly isChecked?: boolean;
}

/** A component's unit, whose body is lowered when it is first looked at. */
export class DeclaredUnit implements Unit {
  readonly label: string | undefined;
  readonly pushes: boolean;
  readonly context = new Variable('context', HOST);
  readonly parameters: readonly Variable[];
  readonly isOpaque: boolean;
  readonly isChecked: boolean;
  type: StaticType;
  #body: Expr | undefined;
  readonly #span: UnitShape['span'];
  readonly #lower: () => Expr;

  constructor(
    readonly id: UnitId,
    { label, span, pushes, before, after = [], isOpaque = false, isChecked = false }: UnitShape,
    lower: () => Expr,
  ) {
    this.label = label;
    this.#span = span;
    this.pushes = pushes;
    this.parameters = [...before, this.context, ...after];
    this.isOpaque = isOpaque;
    this.isChecked = isChecked;
    this.type = pushes ? PUSHED : ANY;
    this.#lower = lower;
  }

  get span(): Span | undefined {
    return typeof this.#span === 'function' ? this.#span() : this.#span;
  }

  get body(): Expr {
    return this.#body ?? this.lower();
  }

  /** Lowers the body, once. A recursive request that comes meanwhile gets an empty body. */
  lower(): Expr {
    if (this.#body) return this.#body;
    let body: Expr | undefined;
    this.#body = ir.empty();
    try {
      body = this.#lower();
    } finally {
      // If lowering throws, the body is unset again. A deep recursion in the stylesheet may have left too little stack,
      // and a later call may have more.
      this.#body = body;
    }
    return body;
  }
}
