import { XNode } from '../../../tree/node.ts';
import { Double, typeOf } from '../../../xdm/atomic.ts';
import { FunctionItem } from '../../../xdm/function-item.ts';
import { type Item, type Sequence, toArray } from '../../../xdm/sequence.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr, Unit } from '../../ir/expr.ts';
import { ANY, Is, one, optional, staticTypeOf } from '../../ir/static-type.ts';
import type { Declaration } from '../../xslt/modules.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { focusParameters } from '../compilation.ts';
import { lowerExpression } from '../expressions/expression.ts';
import { groupDeclarations, winner } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';
import type { Focus, Scope } from '../scope.ts';
import { forErrors, withContextItem } from './context-item.ts';
import { GlobalContextItem } from './global-context-item.ts';
import { lowerParameter } from './param.ts';
import { lowerVariableValue } from './variable.ts';

const MOST_NESTING = 32;

/** How many globals are being lowered for the sake of a reference to them. */
class Nesting {
  depth = 0;
}

/** A global variable or parameter, as a unit of `(item, context)`. */
export class Global {
  readonly unit: Unit;
  readonly #focus: Focus;
  #lowered = false;

  constructor(
    readonly owner: Package,
    readonly element: StyleElement,
  ) {
    this.#focus = focusParameters(owner.dialect.focusIsAlwaysNode ? one(Is.Node) : optional(Is.Item));
    this.unit = owner.compilation.unit(`$${lexical(element.declaredName)}`, element.span, false, [this.#focus.item]);
    const { declaredType } = element;
    if (declaredType) this.unit.type = staticTypeOf(declaredType);
  }

  /** The body is lowered first, so that the reference has its type, unless a long chain of them leads here. */
  reference(): Expr {
    const nesting = this.owner.state(Nesting);
    if (nesting.depth++ < MOST_NESTING) this.lower();
    nesting.depth--;
    const { unit } = this;
    return this.element.flag('static') && unit.body.kind === 'literal' ? unit.body : ir.make({ kind: 'global', unit });
  }

  lower(): void {
    if (this.#lowered) return;
    this.#lowered = true;
    const { owner, element, unit } = this;
    const { position, size } = this.#focus;
    const hasFocus = owner.packageIndex === 0 && owner.state(GlobalContextItem).declared.use !== 'absent';
    const value = owner.lowerBody(element, () =>
      this.#value(owner.scope(unit, element, hasFocus ? this.#focus : undefined)),
    );
    unit.body = [position, size].reduce((body, each) => (each.used ? ir.bind(each, ir.integer(1), body) : body), value);
    if (!element.attribute('as')) unit.type = ir.variableFor('global', value).type;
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

function suppliedParameter({ context }: Pick<Scope, 'context'>, key: string): Expr {
  return ir.field(ir.field(ir.field(ir.ref(context), 'run'), 'parameters'), key, ANY);
}

/** An expression for a value, if it has only atomic items that a string can stand for. */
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

/** Declares the global variables and parameters. Those that lose to a namesake are returned too, to be checked. */
export function declareGlobals(owner: Package): Global[] {
  owner.state(GlobalContextItem);
  const groups = groupDeclarations(owner.declarations('variable'), (element) => expanded(element.declaredName));
  return [...groups].flatMap(([key, all]) => {
    // Of parameters with the same name and precedence, xsltproc takes the first.
    const isRepeated = ({ element, level }: Declaration, i: number): boolean =>
      owner.dialect.toleratesClashingDeclarations && element.is('param') && all[i - 1]?.level === level;
    const namesakes = all.filter((declaration, i) => !isRepeated(declaration, i));
    const globals = namesakes.map(({ element }) => new Global(owner, element));
    owner.globals.declare(key, globals[globals.length - 1], winner(namesakes, 'XTSE0630').element);
    return globals;
  });
}

/**
 * A unit of `(item, context)` that checks what a transformation is given, if there is anything to check. As in Saxon,
 * a parameter that is mandatory only by its type is not missed until it is read.
 */
export function lowerPrologue(principal: Package): Unit | undefined {
  const { compilation } = principal;
  const { declared } = principal.state(GlobalContextItem);
  const required = compilation.packages
    .flatMap(({ globals }) => [...globals.byKey.values()].map(({ binding }) => binding.value))
    .filter(({ element }) => element.is('param') && !element.flag('static') && element.flag('required'));
  if (required.length === 0 && declared.use !== 'required' && !declared.type) return undefined;
  const focus = focusParameters(optional(Is.Item));
  const unit = compilation.unit(undefined, principal.stylesheet.root.span, false, [focus.item]);
  unit.body = withContextItem(declared, focus, 'XTDE3086', () =>
    ir.sequence(required.map((parameter) => forErrors(parameter.reference()))),
  );
  return unit;
}
