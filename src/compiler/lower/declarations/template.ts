import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, type Unit, Variable } from '../../ir/expr.ts';
import { ANY, HOST, Is, one, optional, type StaticType, staticTypeOf } from '../../ir/static-type.ts';
import type { Declaration } from '../../xslt/modules.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { focusParameters } from '../compilation.ts';
import { groupDeclarations, winner } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';
import { type Pattern, parsePattern } from '../patterns/syntax.ts';
import type { Focus, Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { convertResult } from '../typed-branches.ts';
import { type ContextItem, contextItemOf, withContextItem } from './context-item.ts';
import { lowerParameter, parametersOf } from './param.ts';

/** Whether an element has `xsl:apply-imports` or `xsl:next-match` in it. */
function overridesRule(element: StyleElement): boolean {
  return element.is('apply-imports') || element.is('next-match') || element.elements().some(overridesRule);
}

/** Whether a named template or attribute set can need its caller's current template rule. */
class Callees {
  readonly needCurrentRule: boolean;

  constructor({ compilation }: Package) {
    this.needCurrentRule = compilation.packages
      .flatMap((each) => [...each.declarations('template'), ...each.declarations('attribute-set')])
      .some(({ element }) => element.attribute('name') && overridesRule(element));
  }
}

/** An `xsl:template`, as a unit of `(item, position, size, context, ...parameters)`. */
export class Template {
  readonly unit: Unit;
  readonly patterns: readonly Pattern[];
  readonly contextItem: ContextItem;
  /** The parameters that are not tunnelled, in the order of the unit's, by `Q{uri}local`. */
  readonly parameters = new Map<string, { readonly element: StyleElement; readonly argument: Variable }>();
  readonly #focus: Focus;
  #needsCurrentRule: boolean | undefined;

  constructor(
    readonly owner: Package,
    readonly declaration: Declaration,
  ) {
    const { element } = declaration;
    const match = element.attribute('match');
    this.patterns = match ? parsePattern(element, match) : [];
    this.contextItem = contextItemOf(element.elements('context-item')[0]);
    for (const parameter of parametersOf(element, owner.dialect)) {
      const name = parameter.declaredName;
      if (!parameter.flag('tunnel'))
        this.parameters.set(expanded(name), { element: parameter, argument: new Variable(name.local, ANY) });
    }
    this.#focus = focusParameters(this.#itemType());
    const label = element.attribute('name')
      ? `template ${lexical(element.declaredName)}`
      : `template match="${match?.value}"`;
    const args = [...this.parameters.values()].map(({ argument }) => argument);
    this.unit = owner.compilation.unit(label, element.span, true, Object.values(this.#focus), args);
    const { declaredType } = element;
    if (declaredType) this.unit.type = { ...staticTypeOf(declaredType), pushes: true };
  }

  get element(): StyleElement {
    return this.declaration.element;
  }

  /** Whether anything that it runs can ask for the current template rule. */
  get needsCurrentRule(): boolean {
    const { owner } = this;
    this.#needsCurrentRule ??=
      (owner.uses('apply-imports') || owner.uses('next-match')) &&
      (owner.state(Callees).needCurrentRule || overridesRule(this.element));
    return this.#needsCurrentRule;
  }

  /** A call. `argument` gives the value for a parameter's `Q{uri}local`, or `absent()`. */
  invoke(focus: readonly Expr[], context: Expr, argument: (key: string) => Expr): Expr {
    const inner = this.contextItem.use === 'absent' ? ir.call('Context.withRule', [context, ir.absent()]) : context;
    return ir.invoke(this.unit, [...focus, inner, ...[...this.parameters.keys()].map(argument)]);
  }

  /** A unit that takes its parameters as a mode's does, for starting a transformation here. */
  entry(): Unit {
    const focus = Object.values(focusParameters(this.#focus.item.type));
    const given = new Variable('parameters', HOST);
    const unit = this.owner.compilation.unit(undefined, undefined, true, focus, [given]);
    unit.body = this.invoke(focus.map(ir.ref), ir.ref(unit.context), (key) => ir.field(ir.ref(given), key, ANY));
    return unit;
  }

  lower(): void {
    const { element, owner, unit } = this;
    unit.body = owner.lowerBody(element, () =>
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
        ? convertResult(
            body,
            declaredType,
            { code: 'XTTE0505', role: `the result of ${this.unit.label}` },
            this.owner.compilation.options,
          )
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
    return one(
      this.patterns.reduce((all, { tests }) => tests?.reduce((kinds, test) => kinds | test.kinds, all) ?? Is.Item, 0) ||
        Is.Node,
    );
  }
}

/** Declares the named templates, and returns all templates. */
export function declareTemplates(owner: Package): Template[] {
  const templates = new Map<Declaration, Template>();
  for (const declaration of owner.declarations('template')) {
    owner.compilation.check(declaration.element.span, () => {
      templates.set(declaration, new Template(owner, declaration));
    });
  }
  const named = [...templates.keys()].filter(({ element }) => element.attribute('name'));
  for (const [key, namesakes] of groupDeclarations(named, (element) => expanded(element.declaredName))) {
    const declaration = winner(namesakes, 'XTSE0660');
    owner.templates.declare(key, templates.get(declaration) as Template, declaration.element);
  }
  return [...templates.values()];
}
