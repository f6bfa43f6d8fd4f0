import { tokens } from '../../xml/characters.ts';
import { expanded, lexical } from '../../xml/names.ts';
import type { Declaration } from '../../xslt/modules.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import * as ir from '../build.ts';
import { convert } from '../conversion.ts';
import { type Expr, type Unit, Variable } from '../expr.ts';
import type { Focus, Scope } from '../scope.ts';
import { ANY, HOST, Is, one, optional, type StaticType, staticTypeOf } from '../static-type.ts';
import { focusParameters } from './compilation.ts';
import type { Package } from './package.ts';
import { type Pattern, parsePattern } from './pattern.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';
import { lowerParameter } from './variable.ts';

/** An `xsl:template`, as a unit of `(item, position, size, context, ...parameters)`. */
export class Template {
  readonly unit: Unit;
  readonly patterns: readonly Pattern[];
  /** The parameters that are not tunnelled, in the order of the unit's, by `Q{uri}local`. */
  readonly parameters = new Map<string, { readonly element: StyleElement; readonly argument: Variable }>();
  readonly #focus: Focus;

  constructor(
    readonly owner: Package,
    readonly declaration: Declaration,
  ) {
    const { element } = declaration;
    const match = element.attribute('match');
    this.patterns = match ? parsePattern(element, match) : [];
    for (const parameter of element.elements('param')) {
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

  /** A call. `argument` gives the value for a parameter's `Q{uri}local`, or `absent()`. */
  invoke(focus: readonly Expr[], context: Expr, argument: (key: string) => Expr): Expr {
    return ir.invoke(this.unit, [...focus, context, ...[...this.parameters.keys()].map(argument)]);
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
    const { element } = this.declaration;
    const scope = this.owner.scope(this.unit, element, this.#focus);
    this.unit.body = this.owner.compilation.attempt(element.span, () =>
      this.#lowerFrom(element.elements('param'), scope),
    );
  }

  #lowerFrom([parameter, ...rest]: readonly StyleElement[], scope: Scope): Expr {
    const { element } = this.declaration;
    if (!parameter) {
      const body = lowerSequenceConstructor(element, scope, element.childrenExcept('param', 'context-item'));
      const { declaredType } = element;
      return declaredType
        ? convert(body, declaredType, { code: 'XTTE0505', role: `the result of ${this.unit.label}` })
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
    if (this.declaration.element.attribute('name'))
      return this.owner.rules === '3.0' ? optional(Is.Item) : one(Is.Node);
    return one(
      this.patterns.reduce((all, { tests }) => tests?.reduce((kinds, test) => kinds | test.kinds, all) ?? Is.Item, 0) ||
        Is.Node,
    );
  }
}

function modesOf(element: StyleElement): string[] {
  const attribute = element.attribute('mode');
  if (!attribute) return [element.settings.defaultMode];
  return tokens(attribute.value).map((token) => {
    if (token === '#default') return element.settings.defaultMode;
    return token === '#all' ? token : token === '#unnamed' ? '' : expanded(element.qname(attribute, token));
  });
}

/** Declares the templates, and enters their rules in the modes. Returns the steps that lower their bodies. */
export function declareTemplates(owner: Package): (() => void)[] {
  const bodies: (() => void)[] = [];
  for (const declaration of owner.declarations('template')) {
    const { element } = declaration;
    owner.compilation.attempt(element.span, () => {
      const template = new Template(owner, declaration);
      if (element.attribute('name')) owner.templates.set(expanded(element.declaredName), template);
      if (template.patterns.length > 0) for (const key of modesOf(element)) owner.mode(key).add(template);
      bodies.push(() => template.lower());
      return undefined;
    });
  }
  return bodies;
}
