import type { Kind } from '../../tree/kind.ts';
import * as ir from '../build.ts';
import { type Branch, type Expr, type Unit, Variable } from '../expr.ts';
import { ANY, HOST, INTEGER, Is, kindsIn, one } from '../static-type.ts';
import { lowerBuiltInRule } from './built-in-rules.ts';
import { focusParameters } from './compilation.ts';
import type { Package } from './package.ts';
import { lowerPattern, type Pattern } from './pattern.ts';
import type { Template } from './template.ts';

interface Rule {
  readonly template: Template;
  readonly pattern: Pattern;
  readonly precedence: number;
  readonly priority: number;
}

/** The rules for nodes of one name, as their ranks. */
interface NamedRules {
  readonly kind: Kind;
  readonly uri: string;
  readonly local: string;
  readonly ranks: number[];
}

/** A unit that chooses a rule: `(item, position, size, context, parameters)`, then for a search `(from, to)`. */
export interface Dispatcher {
  readonly unit: Unit;
  readonly item: Variable;
  readonly parameters: Variable;
  readonly range: readonly Variable[];
}

/** A mode is a switch on the node's name, and then the remaining rules in one ranked order. */
export class Mode {
  readonly #dispatcher: Dispatcher;
  #search: Dispatcher | undefined;
  /** The best first, once `lower` has sorted them: a rule's index is its rank. */
  readonly #rules: Rule[] = [];

  constructor(
    readonly owner: Package,
    readonly key: string,
  ) {
    this.#dispatcher = this.#declare(false);
  }

  get unit(): Unit {
    return this.#dispatcher.unit;
  }

  add(template: Template): void {
    const { element, level } = template.declaration;
    const priority = element.token('priority');
    for (const pattern of template.patterns) {
      this.#rules.push({
        template,
        pattern,
        precedence: level.precedence,
        priority: Number(priority ?? pattern.defaultPriority),
      });
    }
  }

  lower(): void {
    this.#rules.reverse().sort((a, b) => b.precedence - a.precedence || b.priority - a.priority);
    if (this.owner.uses('apply-imports') || this.owner.uses('next-match')) this.#search = this.#declare(true);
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

  #lowerDispatch(dispatcher: Dispatcher): void {
    const named = new Map<string, NamedRules>();
    const general: number[] = [];
    for (const [rank, { pattern }] of this.#rules.entries()) {
      const [{ kinds = 0, uri, local } = {}] = pattern.tests ?? [];
      if (!kinds || uri === undefined || local === undefined) general.push(rank);
      else {
        const key = `${kinds} ${local} ${uri}`;
        if (!named.has(key)) named.set(key, { kind: kindsIn(kinds)[0], uri, local, ranks: [] });
        named.get(key)?.ranks.push(rank);
      }
    }
    const { unit, item } = dispatcher;
    const remaining = (each: Dispatcher): Expr => this.#chain(each, general, [], () => lowerBuiltInRule(this, each));
    if (named.size === 0) {
      unit.body = remaining(dispatcher);
      return;
    }
    const rest = this.#declare(dispatcher.range.length > 0);
    rest.unit.body = remaining(rest);
    const fallThrough = (): Expr => ir.invoke(rest.unit, unit.parameters.map(ir.ref));
    const cases = [...named.values()].map(({ ranks, ...name }) => {
      const rivals = general.filter((rank) => rank < ranks[ranks.length - 1] && this.#mayMatch(rank, name.kind));
      return {
        ...name,
        body: this.#chain(
          dispatcher,
          [...rivals, ...ranks].sort((a, b) => a - b),
          ranks,
          fallThrough,
        ),
      };
    });
    const byName = ir.make({ kind: 'nameSwitch', subject: ir.ref(item), cases, otherwise: remaining(dispatcher) });
    unit.body = ir.ifElse(ir.isNode(ir.ref(item), [{ kinds: Is.Node }]), byName, fallThrough());
  }

  #mayMatch(rank: number, kind: Kind): boolean {
    return this.#rules[rank].pattern.tests?.some(({ kinds }) => kinds & (1 << kind)) ?? true;
  }

  /** Tries rules in turn. Those in `passed` need no test of the node's name. */
  #chain(dispatcher: Dispatcher, ranks: readonly number[], passed: readonly number[], otherwise: () => Expr): Expr {
    const { unit, item, range } = dispatcher;
    const branches: Branch[] = [];
    for (const rank of ranks) {
      const { pattern, template } = this.#rules[rank];
      const { owner } = template;
      const matches = owner.compilation.attempt(pattern.syntax.span, () =>
        lowerPattern(pattern, item, owner.scope(unit, pattern.element), passed.includes(rank)),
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
      branches.push({ test: ir.and(...bounds, matches), body: this.#apply(dispatcher, rank) });
    }
    // The rules after one that always matches are lowered all the same, for their static errors.
    const certain = branches.findIndex(({ test }) => test.kind === 'literal' && test.value);
    return certain < 0
      ? ir.decision(branches, otherwise())
      : ir.decision(branches.slice(0, certain), branches[certain].body);
  }

  #apply({ unit, parameters }: Dispatcher, rank: number): Expr {
    const { template } = this.#rules[rank];
    let context = ir.ref(unit.context);
    if (this.#search) {
      const { precedence, lowest } = template.declaration.level;
      const rankBelow = (limit: number): number => this.#rules.findLastIndex((rule) => rule.precedence >= limit) + 1;
      const rule = ir.constant('currentRule', [this.#search.unit.id, rank, rankBelow(precedence), rankBelow(lowest)]);
      context = ir.method(context, 'withRule', [rule]);
    }
    return template.invoke(unit.parameters.slice(0, 3).map(ir.ref), context, (key) =>
      ir.field(ir.ref(parameters), key, ANY),
    );
  }
}
