import { XNode } from '../../../tree/node.ts';
import { Double, typeOf } from '../../../xdm/atomic.ts';
import { FunctionItem } from '../../../xdm/function-item.ts';
import { type Item, type Sequence, toArray } from '../../../xdm/sequence.ts';
import { expanded, fromExpanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr, Unit } from '../../ir/expr.ts';
import { Is, one, optional, staticTypeOf } from '../../ir/static-type.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { focusParameters } from '../compilation.ts';
import type { DeclaredUnit } from '../declared-unit.ts';
import { lowerExpression } from '../expressions/expression.ts';
import { groupByName, winner } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';
import type { Focus, Scope } from '../scope.ts';
import { actingGlobals } from './acting-globals.ts';
import { forErrors, withContextItem } from './context-item.ts';
import { GlobalContextItem } from './global-context-item.ts';
import { lowerParameter, suppliedParameter } from './param.ts';
import { lowerVariableValue } from './variable.ts';

const MOST_NESTING = 32;

/** How deeply the lowering of globals is nested, as one refers to the next. It is limited to spare the stack. */
class Nesting {
  depth = 0;
}

/** A global variable or parameter, as a unit of `(item, context)`. */
export class Global {
  readonly unit: DeclaredUnit;
  /**
   * Whether code that refers to this global would suit any other of its name. That holds for the parameters of an
   * imported module, which each importing stylesheet may redeclare with its own value.
   */
  readonly isInterchangeable: boolean;
  readonly #focus: Focus;
  /** The global's element, set once its lowering has begun. */
  #lowering: StyleElement | undefined;

  /** `namesakes` are all the declarations of its name. They are left out for a global that another overrides. */
  constructor(
    readonly owner: Package,
    readonly declaration: Declaration,
    namesakes?: readonly Declaration[],
  ) {
    const { heading, index, isChecked } = declaration;
    const isOpaque = owner.isOpaque && heading.parameter === 'untyped';
    this.isInterchangeable = isOpaque && (namesakes?.[0].index ?? index) < (owner.stylesheet.imported?.count ?? 0);
    this.#focus = focusParameters(owner.dialect.focusIsAlwaysNode ? one(Is.Node) : optional(Is.Item));
    const id = namesakes ? owner.unitId('variable', heading.name as string) : owner.unitId('overridden', String(index));
    const name = fromExpanded(heading.name as string);
    const label = `$${lexical(name.uri === '' ? name : this.element.declaredName)}`;
    const shape = { label, pushes: false, before: [this.#focus.item], isOpaque, isChecked };
    this.unit = owner.compilation.declare(id, { ...shape, span: () => this.element.span }, () => this.#lower());
    const declaredType = isOpaque || declaration.faults.length > 0 ? undefined : this.element.declaredType;
    if (declaredType) this.unit.type = staticTypeOf(declaredType);
  }

  get element(): StyleElement {
    return this.declaration.element;
  }

  isDeclaredBy(element: StyleElement | undefined): boolean {
    return element !== undefined && element === this.#lowering;
  }

  /** A reference to the global. Its body is lowered first to learn its type, unless the nesting is already too deep. */
  reference(): Expr {
    const { unit, owner } = this;
    if (unit.isOpaque) return ir.make({ kind: 'global', unit });
    const nesting = owner.state(Nesting);
    if (nesting.depth++ < MOST_NESTING) unit.lower();
    nesting.depth--;
    owner.compilation.lookInto(unit);
    return this.element.flag('static') && unit.body.kind === 'literal' ? unit.body : ir.make({ kind: 'global', unit });
  }

  #lower(): Expr {
    const { owner, element, unit, declaration } = this;
    owner.compilation.consult(`variable ${declaration.heading.name}`);
    owner.compilation.report(declaration.faults);
    if (declaration.faults.length > 0) return ir.empty();
    this.#lowering = element;
    const { position, size } = this.#focus;
    const hasFocus = owner.packageIndex === 0 && owner.state(GlobalContextItem).declared.use !== 'absent';
    const value = owner.lowerBody(element, () =>
      this.#value(owner.scope(unit, element, hasFocus ? this.#focus : undefined)),
    );
    if (!element.attribute('as') && !unit.isOpaque) unit.type = ir.variableFor('global', value).type;
    return [position, size].reduce((body, each) => (each.used ? ir.bind(each, ir.integer(1), body) : body), value);
  }

  #value(scope: Scope): Expr {
    const { owner, element } = this;
    const key = expanded(element.declaredName);
    const known = element.flag('static') ? owner.stylesheet.staticValues.get(key) : undefined;
    if (known !== undefined) {
      const args = [ir.ref(scope.context), ir.integer(owner.packageIndex), ir.string(key)] as const;
      return spelled(known, element, scope) ?? ir.call('staticValue', args);
    }
    if (!element.is('param')) return lowerVariableValue(element, scope);
    return lowerParameter(element, suppliedParameter(scope, key), scope);
  }
}

/** An expression that rebuilds a static value. Undefined unless each item is atomic and can be cast from its string. */
function spelled(value: Sequence, { span }: StyleElement, scope: Scope): Expr | undefined {
  const spell = (item: Item): Expr | undefined => {
    if (typeof item !== 'object') {
      return typeof item === 'string' ? ir.string(item) : typeof item === 'boolean' ? ir.bool(item) : ir.integer(item);
    }
    if (item instanceof Double) return ir.double(item.value);
    if (item instanceof XNode || item instanceof FunctionItem || item.type === 'QName') return undefined;
    const operand = { kind: 'string', span, value: item.toString() } as const;
    return lowerExpression(
      { kind: 'cast', span, keyword: 'cast', operand, type: typeOf(item), optional: false },
      scope,
    );
  };
  const items = toArray(value).map(spell);
  return items.every((item) => item !== undefined) ? ir.sequence(items) : undefined;
}

/** Declares the global variables and parameters. Returns the units to check now, including those of overridden ones. */
export function declareGlobals(owner: Package): (() => DeclaredUnit)[] {
  owner.state(GlobalContextItem);
  const checked: (() => DeclaredUnit)[] = [];
  for (const [key, all] of groupByName(owner.declarations('variable'))) {
    // Of parameters with the same name and precedence, xsltproc takes the first.
    const isRepeated = ({ heading, level }: Declaration, i: number): boolean =>
      owner.dialect.toleratesClashingDeclarations && heading.kind === 'param' && all[i - 1]?.level === level;
    const namesakes = all.length === 1 ? all : all.filter((declaration, i) => !isRepeated(declaration, i));
    const best = winner(namesakes, 'XTSE0630');
    const { own } = owner.globals.declare(key, () => new Global(owner, best, namesakes), best);
    for (const each of namesakes) {
      if (each.isChecked) checked.push(() => (each === best ? own.value : new Global(owner, each)).unit);
    }
  }
  return checked;
}

/**
 * A unit of `(item, context)` that checks the context item and the required parameters before a transformation starts.
 * Undefined if there is nothing to check. As in Saxon, a parameter that is mandatory only because of its type is
 * reported missing only when it is read.
 */
export function lowerPrologue(principal: Package): Unit | undefined {
  const { compilation } = principal;
  const { declared } = principal.state(GlobalContextItem);
  const required = compilation.packages
    .flatMap(({ globals }) => [...globals.byKey.values()])
    .filter(({ declaration }) => compilation.packages.length > 1 || declaration?.heading.parameter === 'required')
    .map(({ binding }) => binding.value)
    .filter(({ declaration }) => declaration.heading.parameter === 'required');
  const first = principal.dialect.evaluatesGlobalsFirst ? [...required, ...actingGlobals(principal)] : required;
  if (first.length === 0 && declared.use !== 'required' && !declared.type) return undefined;
  const focus = focusParameters(optional(Is.Item));
  const unit = compilation.unit(
    undefined,
    principal.stylesheet.root.span,
    false,
    [focus.item],
    [],
    principal.unitId('prologue'),
  );
  unit.body = withContextItem(declared, focus, 'XTDE3086', () =>
    ir.sequence(first.map((global) => forErrors(global.reference()))),
  );
  return unit;
}
