import type { NodeType } from '../../../xdm/sequence-type.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, type Unit, Variable } from '../../ir/expr.ts';
import { ANY, HOST, Is, one, optional, type StaticType, staticTypeOf, typed } from '../../ir/static-type.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { EVERYTHING, focusParameters } from '../compilation.ts';
import type { DeclaredUnit } from '../declared-unit.ts';
import { groupByName, winner } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';
import { matchedType } from '../patterns/matched-type.ts';
import { lowerPattern } from '../patterns/pattern.ts';
import { type Pattern, parsePattern } from '../patterns/syntax.ts';
import type { Focus, Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { convertResult } from '../typed-branches.ts';
import { type ContextItem, contextItemOf, withContextItem } from './context-item.ts';
import { lowerParameter, parametersOf } from './param.ts';
import { withDeclarations } from './typed-mode.ts';

/** Whether an element has `xsl:apply-imports` or `xsl:next-match` in it. */
function overridesRule(element: StyleElement): boolean {
  return element.is('apply-imports') || element.is('next-match') || element.elements().some(overridesRule);
}

/** An `xsl:template`, as a unit of `(item, position, size, context, ...parameters)`. */
export class Template {
  readonly unit: DeclaredUnit;
  readonly patterns: readonly Pattern[];
  readonly contextItem: ContextItem;
  /** The parameters that are not tunnelled, in the order of the unit's, by `Q{uri}local`. */
  readonly parameters = new Map<string, { readonly element: StyleElement; readonly argument: Variable }>();
  readonly #focus: Focus;
  #overridesRule: boolean | undefined;

  constructor(
    readonly owner: Package,
    readonly declaration: Declaration,
  ) {
    const { element } = declaration;
    const match = element.attribute('match');
    this.patterns = match ? parsePattern(element, match) : [];
    this.contextItem = contextItemOf(this.isFaulty ? undefined : element.elements('context-item')[0]);
    for (const parameter of this.isFaulty ? [] : parametersOf(element, owner.dialect)) {
      const name = parameter.declaredName;
      if (!parameter.flag('tunnel'))
        this.parameters.set(expanded(name), { element: parameter, argument: new Variable(name.local, ANY) });
    }
    this.#focus = focusParameters(this.#itemType());
    const label = element.attribute('name')
      ? `template ${lexical(element.declaredName)}`
      : `template match="${match?.value}"`;
    const args = [...this.parameters.values()].map(({ argument }) => argument);
    const { index, isChecked } = declaration;
    const before = Object.values(this.#focus);
    const shape = { label, span: element.span, pushes: true, before, after: args, isOpaque: owner.isOpaque, isChecked };
    this.unit = owner.compilation.declare(owner.unitId('template', String(index)), shape, () => this.#lower());
    const { declaredType } = element;
    if (declaredType) this.unit.type = { ...staticTypeOf(declaredType), pushes: true };
  }

  get element(): StyleElement {
    return this.declaration.element;
  }

  /** Whether reading it has found static errors, so that nothing is known of its content. */
  get isFaulty(): boolean {
    return this.declaration.faults.length > 0;
  }

  /** Whether anything that it runs can ask for the current template rule. */
  get needsCurrentRule(): boolean {
    if (!this.owner.keepsCurrentRule) return false;
    if (this.owner.uses('#overriding-callee')) return true;
    this.#overridesRule ??= overridesRule(this.element);
    return this.#overridesRule;
  }

  /** A call. `argument` gives the value for a parameter's `Q{uri}local`, or `absent()`. */
  invoke(focus: readonly Expr[], context: Expr, argument: (key: string) => Expr): Expr {
    const inner = this.contextItem.use === 'absent' ? ir.call('Context.withRule', [context, ir.absent()]) : context;
    return ir.invoke(this.unit, [...focus, inner, ...[...this.parameters.keys()].map(argument)]);
  }

  /** A unit that takes its parameters as a mode's does, for starting a transformation here. */
  entry(principal: Package, key: string): Unit {
    const focus = Object.values(focusParameters(this.#focus.item.type));
    const given = new Variable('parameters', HOST);
    const id = principal.unitId('initial-template', key);
    const unit = this.owner.compilation.unit(undefined, undefined, true, focus, [given], id);
    unit.body = this.invoke(focus.map(ir.ref), ir.ref(unit.context), (name) => ir.field(ir.ref(given), name, ANY));
    return unit;
  }

  /** Finds the static errors in the template's patterns, for when no mode is lowered that would find them. */
  checkPatterns(): void {
    const { owner, unit, element } = this;
    for (const pattern of this.patterns) {
      const item = new Variable('item', one(owner.dialect.focusIsAlwaysNode ? Is.Node : Is.Item));
      owner.compilation.attempt(pattern.syntax.span, () => lowerPattern(pattern, item, owner.scope(unit, element)));
    }
  }

  #lower(): Expr {
    const { element, owner, unit, declaration } = this;
    if (declaration.index >= (owner.stylesheet.imported?.count ?? 0)) owner.compilation.consult(EVERYTHING);
    owner.compilation.report(declaration.faults);
    if (this.isFaulty) return ir.empty();
    return owner.lowerBody(element, () =>
      withContextItem(this.contextItem, this.#focus, 'XTTE3090', (focus) =>
        this.#lowerFrom(element.elements('param'), owner.scope(unit, element, focus)),
      ),
    );
  }

  #lowerFrom([parameter, ...rest]: readonly StyleElement[], scope: Scope): Expr {
    const { element } = this;
    if (!parameter) {
      const body = lowerSequenceConstructor(element, scope, element.childrenExcept('param', 'context-item'));
      const { declaredType } = element;
      return declaredType
        ? convertResult(body, declaredType, { code: 'XTTE0505', role: `the result of ${this.unit.label}` }, scope)
        : body;
    }
    const name = parameter.declaredName;
    const key = expanded(name);
    const argument = parameter.flag('tunnel') ? undefined : this.parameters.get(key)?.argument;
    const given = argument ? ir.ref(argument) : ir.field(ir.field(ir.ref(scope.context), 'tunnel'), key, ANY);
    const value = lowerParameter(parameter, given, scope);
    const variable = ir.variableFor(name.local, value);
    return ir.bind(variable, value, this.#lowerFrom(rest, scope.withLocal(key, variable)));
  }

  #itemType(): StaticType {
    if (this.element.attribute('name')) return this.owner.dialect.focusIsAlwaysNode ? one(Is.Node) : optional(Is.Item);
    const items =
      this.patterns.reduce((all, { tests }) => tests?.reduce((kinds, test) => kinds | test.kinds, all) ?? Is.Item, 0) ||
      Is.Node;
    const declared = this.#schemaType();
    return declared ? typed(items, 1, 1, { declared }) : one(items);
  }

  #schemaType(): NodeType | undefined {
    const { types } = this.element.settings.schema ?? {};
    if (!types || this.patterns.length !== 1) return undefined;
    const { modes = [] } = this.declaration.heading;
    const isStrict = modes.every((key) => this.owner.modes.get(key)?.properties.typed === 'strict');
    const { syntax } = this.patterns[0];
    return matchedType(isStrict ? withDeclarations(syntax, types) : syntax, types);
  }
}

export function declareNamedTemplates(owner: Package): void {
  for (const [key, namesakes] of groupByName(owner.declarations('template'))) {
    const declaration = winner(namesakes, 'XTSE0660');
    owner.templates.declare(key, () => owner.template(declaration), declaration);
  }
}
