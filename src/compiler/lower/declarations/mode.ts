import * as ir from '../../ir/build.ts';
import type { Expr, Unit } from '../../ir/expr.ts';
import { ANY, Is } from '../../ir/static-type.ts';
import type { Level } from '../../xslt/modules.ts';
import type { Package } from '../packages/package.ts';
import type { Pattern } from '../patterns/syntax.ts';
import { lowerBuiltInRule, lowerWarning } from './built-in-rules.ts';
import { type Dispatcher, declareDispatcher, lowerDispatch } from './dispatch.ts';
import type { Template } from './template.ts';

interface Rule {
  readonly template: Template;
  readonly pattern: Pattern;
  readonly precedence: number;
  readonly priority: number;
}

/** A mode's template rules, and the units that apply them. */
export class Mode {
  readonly #dispatcher: Dispatcher;
  #search: Dispatcher | undefined;
  #rivals: Unit | undefined;
  /** The best first, once `lower` has sorted them: a rule's index is its rank. */
  readonly #rules: Rule[] = [];
  readonly #imported = new Map<Level, number[]>();

  constructor(
    readonly owner: Package,
    readonly key: string,
    /** The attributes of its `xsl:mode` declarations, with booleans as `yes` and `no`. */
    readonly properties: Readonly<Record<string, string | undefined>>,
  ) {
    this.#dispatcher = declareDispatcher(this.owner, false);
    owner.compilation.modes.push(this);
  }

  get unit(): Unit {
    return this.#dispatcher.unit;
  }

  /** The unit that searches a range of ranks, for `xsl:apply-imports` and `xsl:next-match`. */
  get searchUnit(): Unit {
    this.#search ??= declareDispatcher(this.owner, true);
    return this.#search.unit;
  }

  get hasRules(): boolean {
    return this.#rules.some(({ template }) => template.element.token('mode') !== '#all');
  }

  add(template: Template): void {
    const { element, level } = template.declaration;
    const given = element.token('priority');
    for (const pattern of template.patterns) {
      const priority = given === undefined ? pattern.defaultPriority : Number(given) || 0;
      this.#rules.push({ template, pattern, precedence: level.precedence, priority });
    }
  }

  lower(): void {
    for (const template of this.owner.rulesForAllModes) this.add(template);
    this.#rules.sort(
      (a, b) =>
        b.precedence - a.precedence ||
        b.priority - a.priority ||
        Number(b.template.unit.id) - Number(a.template.unit.id),
    );
    if (this.#rules.some(({ template }) => template.needsCurrentRule))
      this.#search ??= declareDispatcher(this.owner, true);
    this.#rivals = this.#lowerRivalSearch();
    this.#lowerDispatch(this.#dispatcher);
    if (this.#search) this.#lowerDispatch(this.#search);
  }

  #lowerDispatch(dispatcher: Dispatcher): void {
    const { unit, item } = dispatcher;
    const matched = (each: Dispatcher, rank: number): Expr =>
      this.#rivals
        ? ir.sequence([this.#seekRivals(this.#rivals, each, rank), this.#apply(each, rank)])
        : this.#apply(each, rank);
    const unmatched = (each: Dispatcher): Expr => lowerBuiltInRule(this, each);
    unit.body = lowerDispatch({ owner: this.owner, rules: this.#rules, matched, unmatched }, dispatcher);
    if (/^(yes|strict|lax)$/.test(this.properties.typed ?? '')) {
      const untyped = ir.raise('XTTE3100', 'this mode takes only nodes that a schema has validated');
      unit.body = ir.ifElse(ir.isNode(ir.ref(item), [{ kinds: Is.Element | Is.Attribute }]), untyped, unit.body);
    }
  }

  /** A search that reports the first rule that matches as a conflict, if the mode asks for that (XSLT 3.0, 6.4). */
  #lowerRivalSearch(): Unit | undefined {
    const fails = this.properties['on-multiple-match'] === 'fail';
    if (!fails && this.properties['warning-on-multiple-match'] !== 'yes') return undefined;
    const matched = (dispatcher: Dispatcher, rank: number): Expr => {
      const { unit, element } = this.#rules[rank].template;
      const message = `a later template rule matches as well as ${unit.label}`;
      return ir.at(element.span, fails ? ir.raise('XTDE0540', message) : lowerWarning(dispatcher, 'XTDE0540', message));
    };
    const search = declareDispatcher(this.owner, true);
    search.unit.body = lowerDispatch({ owner: this.owner, rules: this.#rules, matched, unmatched: ir.empty }, search);
    return search.unit;
  }

  /** Searches the other templates' rules that have the same precedence and priority. */
  #seekRivals(search: Unit, { unit }: Dispatcher, rank: number): Expr {
    const { template, precedence, priority } = this.#rules[rank];
    const isEqual = (rule: Rule): boolean => rule.precedence === precedence && rule.priority === priority;
    const [from, to] = [this.#rankAfter(rank, (rule) => rule.template === template), this.#rankAfter(rank, isEqual)];
    if (from >= to) return ir.empty();
    return ir.invoke(search, [...unit.parameters.slice(0, 5).map(ir.ref), ir.integer(from), ir.integer(to)]);
  }

  /** Where the run of rules ends that begins at a rank and has a property. */
  #rankAfter(rank: number, continues: (rule: Rule) => boolean): number {
    let end = rank + 1;
    while (end < this.#rules.length && continues(this.#rules[end])) end++;
    return end;
  }

  #apply({ unit, parameters }: Dispatcher, rank: number): Expr {
    const { template } = this.#rules[rank];
    let context = ir.ref(unit.context);
    if (this.owner.uses('#current')) context = ir.call('Context.withMode', [context, ir.cellConstant(this.unit)]);
    if (this.#search && template.needsCurrentRule) {
      // With a priority of its own, a union is a single rule (XSLT 3.0, 6.5).
      const isOneRule = template.element.attribute('priority') !== undefined;
      const last = this.#rankAfter(rank, (rule) => isOneRule && rule.template === template) - 1;
      const imported = this.#importedBy(template.declaration.level);
      context = ir.call('Context.withRule', [
        context,
        ir.constant('currentRule', [this.#search.unit.id, last, ...imported]),
      ]);
    }
    return template.invoke(unit.parameters.slice(0, 3).map(ir.ref), context, (key) =>
      ir.field(ir.ref(parameters), key, ANY),
    );
  }

  /** The range of ranks that `xsl:apply-imports` searches from a level. */
  #importedBy(level: Level): number[] {
    const rankBelow = (limit: number): number => this.#rules.findLastIndex((rule) => rule.precedence >= limit) + 1;
    const range = this.#imported.get(level) ?? [rankBelow(level.precedence), rankBelow(level.lowest)];
    this.#imported.set(level, range);
    return range;
  }
}
