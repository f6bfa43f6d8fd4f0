import type { Span } from '../../diagnostics/span.ts';
import type { UnitId } from '../../runtime/program.ts';
import * as ir from '../ir/build.ts';
import { type Expr, type Unit, Variable } from '../ir/expr.ts';
import { ANY, HOST, PUSHED, type StaticType } from '../ir/static-type.ts';

/** A unit with the parameters `...before, context, ...after`. */
export interface UnitShape {
  readonly label?: string;
  /** A function spares reading the declaration of a unit that is only referred to. */
  readonly span?: Span | (() => Span);
  readonly pushes: boolean;
  readonly before: readonly Variable[];
  readonly after?: readonly Variable[];
  readonly isOpaque?: boolean;
  /** Whether its static errors are the compilation's. If not, they are raised when it is called. */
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

  /** While this is under way, the body is empty. */
  lower(): Expr {
    if (this.#body) return this.#body;
    let body: Expr | undefined;
    this.#body = ir.empty();
    try {
      body = this.#lower();
    } finally {
      // A deep recursion in the stylesheet may have left too little stack, and a later call may have more.
      this.#body = body;
    }
    return body;
  }
}
