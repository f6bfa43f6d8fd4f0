import type { UnitId } from '../../../runtime/program.ts';
import { Kind } from '../../../tree/kind.ts';
import { fromExpanded } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr, Unit } from '../../ir/expr.ts';
import { Is } from '../../ir/static-type.ts';
import type { Heading } from '../../xslt/heading.ts';
import type { Package } from '../packages/package.ts';
import { type Dispatcher, declareDispatcher, delegate, type NodeName } from './dispatch.ts';
import { type Dispatchers, type Rule, RuleSet } from './rule-set.ts';
import { type Relevance, relevanceIn } from './sparse-mode.ts';
import { checkingTypes, namesDeclarations } from './typed-mode.ts';

/** A mode with no more rules than this is not split by element name, since lowering all its rules costs less. */
const FEW_RULES = 8;
/** The key, in place of an element's name, for all the items that no rule asks for by name. */
const OTHERS = '#others';

/** A pair of dispatchers, each declared when it is first asked for. */
class LazyDispatchers implements Dispatchers {
  #unit: Unit | undefined;
  #searchUnit: Unit | undefined;

  constructor(
    private readonly owner: Package,
    private readonly id: UnitId,
    private readonly lower: (dispatcher: Dispatcher) => Expr,
  ) {}

  get unit(): Unit {
    this.#unit ??= declareDispatcher(this.owner, this.id, false, this.lower);
    return this.#unit;
  }

  get searchUnit(): Unit {
    this.#searchUnit ??= declareDispatcher(this.owner, `${this.id} search`, true, this.lower);
    return this.#searchUnit;
  }
}

/**
 * A mode's template rules, and the units that apply them. In a large stylesheet, a run meets few of the element names
 * that there are rules for. So there the mode's own unit only switches on the name, and each name has its own unit,
 * which is lowered when it is first needed.
 */
export class Mode implements Dispatchers {
  readonly id: UnitId;
  readonly #own: Dispatchers;
  readonly #rules: Rule[] = [];
  /** By an element's `Q{uri}local`. */
  readonly #byElement = new Map<string, Dispatchers>();
  #sparse: { readonly relevance: Relevance | undefined } | undefined;
  #sorted: { readonly named: Map<string, Rule[]>; readonly general: Rule[] } | undefined;

  constructor(
    readonly owner: Package,
    readonly key: string,
    /** The attributes of its `xsl:mode` declarations, with booleans as `yes` and `no`. */
    readonly properties: Readonly<Record<string, string | undefined>>,
  ) {
    this.id = owner.unitId('mode', key);
    this.#own = new LazyDispatchers(owner, this.id, (dispatcher) => this.#lower(dispatcher));
    owner.compilation.modes.push(this);
  }

  get unit(): Unit {
    return this.#own.unit;
  }

  /** The unit that searches a range of ranks, for `xsl:apply-imports` and `xsl:next-match`. */
  get searchUnit(): Unit {
    return this.#own.searchUnit;
  }

  get hasRules(): boolean {
    return this.#rules.length > 0;
  }

  add(rule: Rule): void {
    this.#rules.push(rule);
  }

  /** A call of `unit`, which is left out for an item in which a sparse mode can find nothing to do. */
  apply(args: readonly Expr[]): Expr {
    const { compilation } = this.owner;
    const { optimize, count, profile } = compilation.options;
    const call = ir.invoke(this.unit, args);
    if (optimize === false || count || profile) return call;
    this.#sparse ??= { relevance: relevanceIn(this, this.#allRules) };
    const isRelevant = this.#sparse.relevance?.(args[0]);
    if (!isRelevant) return call;
    compilation.consult(`mode ${this.key}`);
    return ir.ifElse(isRelevant, call, ir.empty());
  }

  /** The units that choose a rule for the elements of one name. Ranks in them count only that name's rules. */
  rulesFor(element: string): Dispatchers {
    const known = this.#byElement.get(element);
    if (known) return known;
    const { owner, key } = this;
    const dispatchers: Dispatchers = new LazyDispatchers(owner, owner.unitId('rules', key, element), (dispatcher) => {
      const { named, general } = this.#sort();
      owner.compilation.consult(`rules ${key} ${element}`);
      owner.compilation.consult(`rules ${key} any`);
      const rules = [...new Set([...(named.get(element) ?? []), ...general])];
      return new RuleSet(this, rules, dispatchers, element === OTHERS ? undefined : elementName(element)).lower(
        dispatcher,
      );
    });
    this.#byElement.set(element, dispatchers);
    return dispatchers;
  }

  get #allRules(): Rule[] {
    return [...this.#rules, ...this.owner.rulesForAllModes];
  }

  #sort(): { readonly named: Map<string, Rule[]>; readonly general: Rule[] } {
    if (this.#sorted) return this.#sorted;
    const named = new Map<string, Rule[]>();
    const general: Rule[] = [];
    for (const rule of this.#allRules) {
      const { elements = [], others } = rule.declaration.heading;
      if (others === 'any') general.push(rule);
      for (const name of others === 'non-elements' ? [...elements, OTHERS] : elements) {
        if (!named.get(name)?.push(rule)) named.set(name, [rule]);
      }
    }
    this.#sorted = { named, general };
    return this.#sorted;
  }

  #lower(dispatcher: Dispatcher): Expr {
    const { owner } = this;
    const rules = this.#allRules;
    owner.compilation.consult(`mode ${this.key}`);
    const { typed } = this.properties;
    // In a strictly or laxly typed mode a rule also matches its substitution group, so it cannot be split by name.
    const isSplit = owner.stylesheet.defers && rules.length > FEW_RULES && !namesDeclarations(typed);
    const choice = isSplit ? this.#lowerSwitch(dispatcher) : new RuleSet(this, rules, this).lower(dispatcher);
    return checkingTypes(typed, ir.ref(dispatcher.item), choice, owner.compilation.options);
  }

  #lowerSwitch(dispatcher: Dispatcher): Expr {
    const unitFor = (element: string): Unit =>
      this.rulesFor(element)[dispatcher.range.length > 0 ? 'searchUnit' : 'unit'];
    // All the cases share one array of arguments, which lets the generator make them one call through a table.
    const args = dispatcher.unit.parameters.map(ir.ref);
    const cases = [...this.#sort().named.keys()]
      .filter((element) => element !== OTHERS)
      .map((element) => ({ ...elementName(element), body: ir.invoke(unitFor(element), args) }));
    const otherwise = delegate(dispatcher, unitFor(OTHERS));
    if (cases.length === 0) return otherwise;
    const subject = ir.ref(dispatcher.item);
    const byName = ir.make({ kind: 'nameSwitch', subject, cases, otherwise });
    return ir.ifElse(ir.isNode(subject, [{ kinds: Is.Node }]), byName, otherwise);
  }
}

function elementName(key: string): NodeName {
  const { uri, local } = fromExpanded(key);
  return { kind: Kind.Element, uri, local };
}

/** The symbols of the dispatchers that a template rule is part of. */
export function symbolsOfRule({ modes = [], elements = [], others }: Heading): string[] {
  const targets = others ? [...elements, others === 'any' ? others : OTHERS] : elements;
  return modes.flatMap((key) => [`mode ${key}`, ...targets.map((target) => `rules ${key} ${target}`)]);
}
