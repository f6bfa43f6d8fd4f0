import { ANY_SEQUENCE } from '../../../xdm/sequence-type.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, type Unit, Variable } from '../../ir/expr.ts';
import { ANY, HOST, Is, one, optional } from '../../ir/static-type.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { focusArguments, focusParameters } from '../compilation.ts';
import { lowerParameter } from '../declarations/param.ts';
import { lowerVariableValue } from '../declarations/variable.ts';
import type { Package } from '../packages/package.ts';
import type { Callable, Focus, Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';

const FUNCTIONS_NAMESPACE = 'http://exslt.org/functions';

/** The key of the local that holds a call's result. No variable of the stylesheet can have it. */
const RESULT = '#result';

/** A `func:function`. Unlike `xsl:function` it keeps the caller's focus, and its last arguments may be left out. */
class ExsltFunction {
  readonly #unit: Unit;
  readonly #focus: Focus;
  readonly #parameters: readonly StyleElement[];
  readonly #arguments: readonly Variable[];

  constructor(
    private readonly owner: Package,
    private readonly element: StyleElement,
    { index, isChecked }: Declaration,
  ) {
    this.#parameters = element.elements('param');
    this.#arguments = this.#parameters.map(({ declaredName }) => new Variable(declaredName.local, ANY));
    this.#focus = focusParameters(owner.dialect.focusIsAlwaysNode ? one(Is.Node) : optional(Is.Item));
    const label = `function ${lexical(element.declaredName)}`;
    const before = Object.values(this.#focus);
    const shape = { label, span: element.span, pushes: false, before, after: this.#arguments, isChecked };
    this.#unit = owner.compilation.declare(owner.unitId('extension', String(index)), shape, (unit) =>
      owner.lowerBody(element, () => this.#lowerFrom(0, owner.scope(unit, element, this.#focus))),
    );
  }

  withArity(arity = 0): Callable | undefined {
    if (arity > this.#parameters.length) return undefined;
    return {
      signature: { parameters: Array.from({ length: arity }, () => ANY_SEQUENCE), result: ANY_SEQUENCE },
      call: (args, scope) => {
        const all = this.#arguments.map((_, i) => args[i] ?? ir.absent());
        this.owner.compilation.lookInto(this.#unit);
        return ir.invoke(this.#unit, [...focusArguments(scope), ir.ref(scope.context), ...all]);
      },
    };
  }

  /** Binds the parameters from `index` on, and then lowers the body. */
  #lowerFrom(index: number, scope: Scope): Expr {
    const parameter = this.#parameters[index];
    if (!parameter) return this.#lowerBody(scope);
    const value = lowerParameter(parameter, ir.ref(this.#arguments[index]), scope);
    const variable = ir.variableFor(parameter.declaredName.local, value);
    const inner = scope.withLocal(expanded(parameter.declaredName), variable);
    return ir.bind(variable, value, this.#lowerFrom(index + 1, inner));
  }

  #lowerBody(scope: Scope): Expr {
    const { element } = this;
    const result = new Variable('result', HOST);
    const body = lowerSequenceConstructor(element, scope.withLocal(RESULT, result), element.childrenExcept('param'));
    const value = ir.at(element.span, ir.call('functionResult', [ir.ref(result), ir.capture('sequence', body)]));
    return ir.bind(result, ir.call('newFunctionResult', []), value);
  }
}

export function lowerFunctionResult(element: StyleElement, scope: Scope): Expr {
  const result = scope.local(RESULT) ?? element.fail('XTSE0010', 'func:result must be inside a func:function');
  return ir.at(element.span, ir.call('FunctionResult.set', [ir.ref(result), lowerVariableValue(element, scope)]));
}

/** Declares each `func:function`. The highest precedence wins. */
export function declareExsltFunctions(owner: Package): void {
  for (const declaration of owner.declarations(`Q{${FUNCTIONS_NAMESPACE}}function`)) {
    const { element } = declaration;
    if (element.declaredName.uri === '') element.fail('XTSE0740', 'the name of a function must be in a namespace');
    const declared = new ExsltFunction(owner, element, declaration);
    owner.extensionFunctions.set(expanded(element.declaredName), (arity) => declared.withArity(arity));
  }
}
