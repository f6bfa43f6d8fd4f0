import type { Kind } from '../../tree/kind.ts';
import type { Level } from '../../xslt/modules.ts';
import * as ir from '../build.ts';
import { type Branch, Effect, type Expr, type Unit, Variable } from '../expr.ts';
import { ANY, EMPTY, HOST, INTEGER, Is, kindsIn, one } from '../static-type.ts';
import { lowerBuiltInRule } from './built-in-rules.ts';
import { focusParameters } from './compilation.ts';
import type { Package } from './package.ts';
import { lowerPattern } from './pattern.ts';
import type { Pattern } from './pattern-syntax.ts';
import type { Template } from './template.ts';

interface Rule {
  readonly template: Template;
  readonly pattern: Pattern;
  readonly precedence: number;
  readonly priority: number;
  /** The one name that the pattern can match, if it is so. */
  readonly name: NodeName | undefined;
}

interface NodeName {
  readonly kind: Kind;
  readonly uri: string;
  readonly local: string;
}

/** A unit that chooses a rule: `(item, position, size, context, parameters)`, then for a search `(from, to)`. */
export interface Dispatcher {
  readonly unit: Unit;
  readonly item: Variable;
  readonly parameters: Variable;
  readonly range: readonly Variable[];
}

/** Each case of a switch repeats the better rules that have no name. Past this many, a further switch follows them. */
const MOST_RIVALS = 16;

function nameOf({ tests }: Pattern): NodeName | undefined {
  if (tests?.length !== 1) return undefined;
  const [{ kinds, uri, local }] = tests;
  return kinds && uri !== undefined && local !== undefined ? { kind: kindsIn(kinds)[0], uri, local } : undefined;
}

/** A mode is a switch on the node's name, and then the remaining rules in one ranked order. */
export class Mode {
  readonly #dispatcher: Dispatcher;
  #search: Dispatcher | undefined;
  /** The best first, once `lower` has sorted them: a rule's index is its rank. */
  readonly #rules: Rule[] = [];
  readonly #imported = new Map<Level, number[]>();

  constructor(
    readonly owner: Package,
    readonly key: string,
    /** The attributes of its `xsl:mode` declarations, with booleans as `yes` and `no`. */
    readonly properties: Readonly<Record<string, string | undefined>>,
  ) {
    this.#dispatcher = this.#declare(false);
    owner.compilation.modes.push(this);
  }

  get unit(): Unit {
    return this.#dispatcher.unit;
  }

  /** The unit that searches a range of ranks, for `xsl:apply-imports` and `xsl:next-match`. */
  get searchUnit(): Unit {
    this.#search ??= this.#declare(true);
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
      this.#rules.push({ template, pattern, precedence: level.precedence, priority, name: nameOf(pattern) });
    }
  }

  lower(): void {
    for (const template of this.owner.rulesForAllModes) this.add(template);
    this.#rules.sort(
      (a, b) => b.precedence - a.precedence || b.priority - a.priority || b.template.unit.id - a.template.unit.id,
    );
    if (this.#rules.some(({ template }) => template.needsCurrentRule)) this.#search ??= this.#declare(true);
    this.#lowerDispatch(this.#dispatcher);
    if (this.#search) this.#lowerDispatch(this.#search);
  }

  #declare(searches: boolean): Dispatcher {
    const focus = focusParameters(one(this.owner.rules === '3.0' ? Is.Item : Is.Node));
    const parameters = new Variable('parameters', HOST);
    const range = searches ? [new Variable('from', INTEGER), new Variable('to', INTEGER)] : [];
    const unit = this.owner.compilation.unit(undefined, undefined, true, Object.values(focus), [parameters, ...range]);
    return { unit, item: focus.item, parameters, range };
  }

  get #checksConflicts(): boolean {
    return this.properties['on-multiple-match'] === 'fail' || this.properties['warning-on-multiple-match'] === 'yes';
  }

  #lowerDispatch(dispatcher: Dispatcher): void {
    const { unit, item } = dispatcher;
    unit.body = this.#choose(dispatcher, 0);
    if (/^(yes|strict|lax)$/.test(this.properties.typed ?? '')) {
      const untyped = ir.raise('XTTE3100', 'this mode takes only nodes that a schema has validated');
      unit.body = ir.ifElse(ir.isNode(ir.ref(item), [{ kinds: Is.Element | Is.Attribute }]), untyped, unit.body);
    }
  }

  /** Chooses among the rules from one rank on. */
  #choose(dispatcher: Dispatcher, from: number): Expr {
    const named = new Map<string, { name: NodeName; ranks: number[] }>();
    const general: number[] = [];
    let end = from;
    for (; end < this.#rules.length; end++) {
      const { name } = this.#rules[end];
      const key = name ? `${name.kind} ${name.local} ${name.uri}` : '';
      if (!name) general.push(end);
      else if (general.length > MOST_RIVALS && !this.#checksConflicts) break;
      else if (!named.get(key)?.ranks.push(end)) named.set(key, { name, ranks: [end] });
    }
    const { unit, item, range } = dispatcher;
    const next = end < this.#rules.length ? this.#declare(range.length > 0) : undefined;
    if (next) next.unit.body = this.#choose(next, end);
    const remaining = (each: Dispatcher): Expr =>
      this.#chain(each, general, () =>
        next ? ir.invoke(next.unit, each.unit.parameters.map(ir.ref)) : lowerBuiltInRule(this, each),
      );
    if (named.size === 0) return remaining(dispatcher);
    const rest = this.#declare(range.length > 0);
    rest.unit.body = remaining(rest);
    const fallThrough = (): Expr => ir.invoke(rest.unit, unit.parameters.map(ir.ref));
    const cases = [...named.values()].map(({ name, ranks }) => {
      const limit = this.#checksConflicts ? this.#rules.length : ranks[ranks.length - 1];
      const rivals = general.filter((rank) => rank < limit && this.#mayMatch(rank, name));
      const candidates = [...rivals, ...ranks].sort((a, b) => a - b);
      return { ...name, body: this.#chain(dispatcher, candidates, fallThrough) };
    });
    const byName = ir.make({ kind: 'nameSwitch', subject: ir.ref(item), cases, otherwise: remaining(dispatcher) });
    return ir.ifElse(ir.isNode(ir.ref(item), [{ kinds: Is.Node }]), byName, fallThrough());
  }

  #mayMatch(rank: number, name: NodeName): boolean {
    const { tests } = this.#rules[rank].pattern;
    return (
      tests?.some(
        ({ kinds, uri = name.uri, local = name.local }) =>
          kinds & (1 << name.kind) && uri === name.uri && local === name.local,
      ) ?? true
    );
  }

  /** Tries rules in turn. One for a single name is only tried for nodes of that name. */
  #chain(dispatcher: Dispatcher, ranks: readonly number[], otherwise: () => Expr): Expr {
    const branches = ranks.map((rank, i): Branch => {
      const body = this.#apply(dispatcher, rank);
      return {
        test: this.#matches(dispatcher, rank),
        body: this.#checksConflicts ? ir.sequence([this.#conflict(dispatcher, rank, ranks.slice(i + 1)), body]) : body,
      };
    });
    // The rules after one that always matches are lowered all the same, for their static errors.
    const certain = branches.findIndex(({ test }) => test.kind === 'literal' && test.value);
    return certain < 0
      ? ir.decision(branches, otherwise())
      : ir.decision(branches.slice(0, certain), branches[certain].body);
  }

  #matches({ unit, item, range }: Dispatcher, rank: number): Expr {
    const { pattern, template, name } = this.#rules[rank];
    const { owner } = template;
    const matches = owner.compilation.attempt(pattern.syntax.span, () =>
      lowerPattern(pattern, item, owner.scope(unit, pattern.element), name !== undefined),
    );
    const bounds = range.map((bound, i) =>
      ir.make({
        kind: 'comparison',
        rules: 'value',
        operator: i === 0 ? '<=' : '>',
        left: ir.ref(bound),
        right: ir.integer(rank),
      }),
    );
    return ir.and(...bounds, matches);
  }

  /** Reports that another template matches as well as the chosen one (XSLT 3.0, 6.4). */
  #conflict(dispatcher: Dispatcher, rank: number, later: readonly number[]): Expr {
    const { template, precedence, priority } = this.#rules[rank];
    const equals = later.filter((other) => {
      const rule = this.#rules[other];
      return rule.template !== template && rule.precedence === precedence && rule.priority === priority;
    });
    const message = `another template rule matches as well as ${template.unit.label}`;
    const report =
      this.properties['on-multiple-match'] === 'fail'
        ? ir.raise('XTDE0540', message)
        : this.warning(dispatcher, 'XTDE0540', message);
    const tests = equals.map((other) => this.#matches(dispatcher, other));
    return ir.ifElse(ir.logical('or', tests), ir.at(template.element.span, report), ir.empty());
  }

  warning({ unit }: Dispatcher, code: string, message: string): Expr {
    return ir.runtime(
      'warnAboutRules',
      [ir.ref(unit.context), ir.string(code), ir.string(message)],
      EMPTY,
      Effect.Acts,
    );
  }

  #apply({ unit, parameters }: Dispatcher, rank: number): Expr {
    const { template } = this.#rules[rank];
    let context = ir.ref(unit.context);
    if (this.owner.uses('#current')) context = ir.method(context, 'withMode', [ir.cellConstant(this.unit)]);
    if (this.#search && template.needsCurrentRule) {
      // With a priority of its own, a union is a single rule (XSLT 3.0, 6.5).
      let last = rank;
      while (template.element.attribute('priority') && this.#rules[last + 1]?.template === template) last++;
      const imported = this.#importedBy(template.declaration.level);
      context = ir.method(context, 'withRule', [ir.constant('currentRule', [this.#search.unit.id, last, ...imported])]);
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
