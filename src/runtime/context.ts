import type { Sequence } from '../xdm/sequence.ts';
import type { Cell } from './link.ts';
import type { ByName } from './program.ts';
import type { Run } from './run.ts';

/** The current template rule, as the ranges of ranks in its mode that the two overriding instructions search. */
export interface CurrentRule {
  readonly rank: number;
  readonly importsFrom: number;
  readonly importsTo: number;
  /** The mode's unit of `(out, item, position, size, context, parameters, from, to)`. */
  readonly search: Cell;
}

/** The parts of the dynamic context that seldom change. The focus is not here: it lives in local variables. */
export class Context {
  tunnel: ByName<Sequence> | undefined = undefined;
  /** Kept only for stylesheets that use `mode="#current"`. */
  mode: Cell | undefined = undefined;
  /** Kept only where `xsl:apply-imports` or `xsl:next-match` may need it. */
  rule: CurrentRule | undefined = undefined;

  constructor(readonly run: Run) {}

  withTunnel(parameters: ByName<Sequence>): Context {
    const context = this.#copy();
    context.tunnel = { ...this.tunnel, ...parameters };
    return context;
  }

  withMode(mode: Cell | undefined): Context {
    if (mode === this.mode) return this;
    const context = this.#copy();
    context.mode = mode;
    return context;
  }

  withRule(rule: CurrentRule | undefined): Context {
    if (rule === this.rule) return this;
    const context = this.#copy();
    context.rule = rule;
    return context;
  }

  #copy(): Context {
    const copy = new Context(this.run);
    copy.tunnel = this.tunnel;
    copy.mode = this.mode;
    copy.rule = this.rule;
    return copy;
  }
}
