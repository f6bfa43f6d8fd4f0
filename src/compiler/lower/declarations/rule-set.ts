import * as ir from '../../ir/build.ts';
import type { Expr, Unit } from '../../ir/expr.ts';
import { ANY } from '../../ir/static-type.ts';
import type { Declaration, Level } from '../../xslt/declaration.ts';
import type { Package } from '../packages/package.ts';
import type { Pattern } from '../patterns/syntax.ts';
import { lowerBuiltInRule, lowerWarning } from './built-in-rules.ts';
import {
  type Choice,
  type Dispatcher,
  lowerChain,
  lowerDispatch,
  lowerDispatcher,
  mayMatch,
  type NodeName,
} from './dispatch.ts';
import type { Mode } from './mode.ts';
import type { Template } from './template.ts';
import { patternInMode } from './typed-mode.ts';

/** An `xsl:template` with a `match` attribute. */
export interface Rule {
  readonly owner: Package;
  readonly declaration: Declaration;
}

/** One alternative of a rule's pattern. */
interface Candidate {
  readonly template: Template;
  readonly pattern: Pattern;
  readonly precedence: number;
  readonly priority: number;
}

/** The units that choose among some rules: one for `xsl:apply-templates`, and one that searches a range of ranks. */
export interface Dispatchers {
  readonly unit: Unit;
  readonly searchUnit: Unit;
}

/** The choice among all the rules of a mode that can match some items, in the order of their ranks. */
export class RuleSet {
  /** The best first: a candidate's index is its rank. */
  readonly #candidates: Candidate[] = [];
  readonly #imported = new Map<Level, number[]>();

  /** With a `name`, the items are the nodes of that name. */
  constructor(
    private readonly mode: Mode,
    rules: readonly Rule[],
    private readonly dispatchers: Dispatchers,
    private readonly name?: NodeName,
  ) {
    for (const { owner, declaration } of rules) {
      owner.compilation.check(declaration.element.span, () => this.#add(owner.template(declaration)));
    }
    const order = ({ template }: Candidate): number => template.declaration.index;
    this.#candidates.sort((a, b) => b.precedence - a.precedence || b.priority - a.priority || order(b) - order(a));
  }

  lower(dispatcher: Dispatcher): Expr {
    const rivals = this.#lowerRivalSearch();
    const matched = (each: Dispatcher, rank: number): Expr =>
      rivals ? ir.sequence([this.#seekRivals(rivals, each, rank), this.#apply(each, rank)]) : this.#apply(each, rank);
    return this.#choose({ matched, unmatched: (each) => lowerBuiltInRule(this.mode, each) }, dispatcher);
  }

  #add(template: Template): void {
    const { element, level } = template.declaration;
    const given = element.token('priority');
    for (const written of template.patterns) {
      const pattern = patternInMode(this.mode.properties.typed, written, this.mode.owner.compilation);
      if (this.name && !mayMatch(pattern, this.name)) continue;
      const priority = given === undefined ? pattern.defaultPriority : Number(given) || 0;
      this.#candidates.push({ template, pattern, precedence: level.precedence, priority });
    }
  }

  #choose(outcomes: Pick<Choice, 'matched' | 'unmatched'>, dispatcher: Dispatcher): Expr {
    const choice = { owner: this.mode.owner, rules: this.#candidates, ...outcomes };
    return (this.name ? lowerChain : lowerDispatch)(choice, dispatcher);
  }

  /** A search that reports the first rule that matches as a conflict, if the mode asks for that (XSLT 3.0, 6.4). */
  #lowerRivalSearch(): Unit | undefined {
    const fails = this.mode.properties['on-multiple-match'] === 'fail';
    if (!fails && this.mode.properties['warning-on-multiple-match'] !== 'yes') return undefined;
    const matched = (dispatcher: Dispatcher, rank: number): Expr => {
      const { unit, element } = this.#candidates[rank].template;
      const message = `a later template rule matches as well as ${unit.label}`;
      return ir.at(element.span, fails ? ir.raise('XTDE0540', message) : lowerWarning(dispatcher, 'XTDE0540', message));
    };
    return lowerDispatcher(this.mode.owner, true, (search) => this.#choose({ matched, unmatched: ir.empty }, search));
  }

  /** Searches the other templates' rules that have the same precedence and priority. */
  #seekRivals(search: Unit, { unit }: Dispatcher, rank: number): Expr {
    const { template, precedence, priority } = this.#candidates[rank];
    const isEqual = (rule: Candidate): boolean => rule.precedence === precedence && rule.priority === priority;
    const [from, to] = [this.#rankAfter(rank, (rule) => rule.template === template), this.#rankAfter(rank, isEqual)];
    if (from >= to) return ir.empty();
    return ir.invoke(search, [...unit.parameters.slice(0, 5).map(ir.ref), ir.integer(from), ir.integer(to)]);
  }

  /** The end of the run of consecutive rules, starting at `rank`, for which `continues` holds. */
  #rankAfter(rank: number, continues: (rule: Candidate) => boolean): number {
    let end = rank + 1;
    while (end < this.#candidates.length && continues(this.#candidates[end])) end++;
    return end;
  }

  #apply({ unit, parameters }: Dispatcher, rank: number): Expr {
    const { template } = this.#candidates[rank];
    let context = ir.ref(unit.context);
    if (this.mode.owner.uses('#current'))
      context = ir.call('Context.withMode', [context, ir.cellConstant(this.mode.unit)]);
    if (template.needsCurrentRule) {
      // With a priority of its own, a union is a single rule (XSLT 3.0, 6.5).
      const isOneRule = template.element.attribute('priority') !== undefined;
      const last = this.#rankAfter(rank, (rule) => isOneRule && rule.template === template) - 1;
      const imported = this.#importedBy(template.declaration.level);
      context = ir.call('Context.withRule', [
        context,
        ir.constant('currentRule', [this.dispatchers.searchUnit.id, last, ...imported]),
      ]);
    }
    return template.invoke(unit.parameters.slice(0, 3).map(ir.ref), context, (key) =>
      ir.field(ir.ref(parameters), key, ANY),
    );
  }

  /** The range of ranks that `xsl:apply-imports` searches from a level. */
  #importedBy(level: Level): number[] {
    const rankBelow = (limit: number): number => this.#candidates.findLastIndex((rule) => rule.precedence >= limit) + 1;
    const range = this.#imported.get(level) ?? [rankBelow(level.precedence), rankBelow(level.lowest)];
    this.#imported.set(level, range);
    return range;
  }
}
