import type { Sequence } from '../xdm/sequence.ts';
import type { Group } from './instructions/groups.ts';
import type { MergeGroup } from './instructions/merge.ts';
import type { Cell } from './link.ts';
import type { ByName } from './program.ts';
import type { Run } from './run.ts';

/**
 * The current template rule. A rank is a rule's position in its mode's order of preference. `xsl:next-match` searches
 * the ranks after `rank`, and `xsl:apply-imports` those from `importsFrom` to `importsTo`.
 */
export interface CurrentRule {
  readonly rank: number;
  readonly importsFrom: number;
  readonly importsTo: number;
  /**
   * The unit that searches a range of the mode's rules: `(out, item, position, size, context, parameters, from, to)`.
   */
  readonly search: Cell;
}

/**
 * The parts of the dynamic context that seldom change. The focus is not here: it lives in local variables. In a new
 * context all the parts are absent, which is how functions and global variables must start.
 */
export class Context {
  tunnel: ByName<Sequence> | undefined = undefined;
  /** Kept only for stylesheets that use `mode="#current"`. */
  mode: Cell | undefined = undefined;
  /** Kept only where `xsl:apply-imports` or `xsl:next-match` may need it. */
  rule: CurrentRule | undefined = undefined;
  group: Group | undefined = undefined;
  mergeGroup: MergeGroup | undefined = undefined;
  /** The current captured substrings, with the whole match first. */
  captured: readonly (string | undefined)[] | undefined = undefined;
  outputUri: string | undefined = undefined;
  /** False in temporary output state. Kept only for stylesheets in which that can matter. */
  isFinal = false;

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

  isInMode(mode: Cell): boolean {
    return mode === this.mode;
  }

  withRule(rule: CurrentRule | undefined): Context {
    if (rule === this.rule) return this;
    const context = this.#copy();
    context.rule = rule;
    return context;
  }

  withGroup(group: Group | undefined): Context {
    if (group === this.group) return this;
    const context = this.#copy();
    context.group = group;
    return context;
  }

  withMergeGroup(mergeGroup: MergeGroup | undefined): Context {
    if (mergeGroup === this.mergeGroup) return this;
    const context = this.#copy();
    context.mergeGroup = mergeGroup;
    return context;
  }

  withCaptured(captured: Context['captured']): Context {
    if (captured === this.captured) return this;
    const context = this.#copy();
    context.captured = captured;
    return context;
  }

  inFinalState(outputUri: string | undefined): Context {
    const context = this.#copy();
    context.outputUri = outputUri;
    context.isFinal = true;
    return context;
  }

  inTemporaryState(): Context {
    if (!this.isFinal) return this;
    const context = this.#copy();
    context.isFinal = false;
    return context;
  }

  #copy(): Context {
    const copy = new Context(this.run);
    copy.tunnel = this.tunnel;
    copy.mode = this.mode;
    copy.rule = this.rule;
    copy.group = this.group;
    copy.mergeGroup = this.mergeGroup;
    copy.captured = this.captured;
    copy.outputUri = this.outputUri;
    copy.isFinal = this.isFinal;
    return copy;
  }
}
