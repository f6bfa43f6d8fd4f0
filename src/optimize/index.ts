import type { Expr, Unit } from '../ir/expr.ts';
import type { Compilation } from '../ir/xslt/compilation.ts';

/** Rewrites the units of one program, each when its code is first needed. */
export class Optimizer {
  constructor(readonly compilation: Compilation) {}

  body(unit: Unit): Expr {
    return unit.body;
  }
}
