import { ANY_SEQUENCE, type Signature } from '../../../xdm/sequence-type.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, type Unit, Variable } from '../../ir/expr.ts';
import { ANY, staticTypeOf } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { initialContext } from '../compilation.ts';
import { compatibleArgument, convert } from '../conversion.ts';
import { groupDeclarations, winner } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';
import type { Callable, Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { convertResult } from '../typed-branches.ts';
import { parametersOf } from './param.ts';

/** The items that a body gives. Only the branches that write anything are captured, so tail calls stay tail calls. */
function itemsOf(body: Expr, baseUri: string | undefined): Expr {
  if (!body.type.pushes) return body;
  if (body.kind === 'at') return ir.at(body.span, itemsOf(body.body, baseUri));
  if (body.kind === 'let' && !body.value.type.pushes)
    return ir.bind(body.variable, body.value, itemsOf(body.body, baseUri));
  if (body.kind !== 'decision') return ir.capture('sequence', body, baseUri);
  const branches = body.branches.map((branch) => ({ ...branch, body: itemsOf(branch.body, baseUri) }));
  return ir.make({ ...body, branches, otherwise: itemsOf(body.otherwise, baseUri) });
}

/** An `xsl:function`, as a unit of `(context, ...arguments)`. Callers convert the arguments. */
export class StylesheetFunction implements Callable {
  readonly unit: Unit;
  readonly signature: Signature;
  readonly overridesExtension: boolean;
  readonly #parameters: readonly StyleElement[];

  constructor(
    readonly owner: Package,
    readonly element: StyleElement,
  ) {
    const [current, old] = [element.flag('override-extension-function'), element.flag('override')];
    if (current !== undefined && old !== undefined && current !== old) {
      element.fail('XTSE0020', 'override and override-extension-function disagree');
    }
    this.overridesExtension = current ?? old ?? true;
    this.#parameters = parametersOf(element, owner.dialect);
    const types = this.#parameters.map(({ declaredType }) => declaredType ?? ANY_SEQUENCE);
    this.signature = { parameters: types, result: element.declaredType ?? ANY_SEQUENCE };
    const args = this.#parameters.map(
      ({ declaredName }, i) => new Variable(declaredName.local, staticTypeOf(types[i])),
    );
    this.unit = owner.compilation.unit(`function ${lexical(element.declaredName)}`, element.span, false, [], args);
    this.unit.type = staticTypeOf(this.signature.result);
  }

  call(args: readonly Expr[], scope: Scope): Expr {
    const converted = args.map((arg, i) => {
      const type = this.signature.parameters[i];
      const role = `$${lexical(this.#parameters[i].declaredName)} of ${lexical(this.element.declaredName)}()`;
      const value = scope.statics.backwardsCompatible ? compatibleArgument(arg, type) : arg;
      return convert(value, type, { code: 'XPTY0004', role });
    });
    return ir.invoke(this.unit, [initialContext(scope), ...converted]);
  }

  /** A unit that converts its arguments itself, for starting a transformation here. */
  entry(): Unit {
    const args = this.#parameters.map(({ declaredName }) => new Variable(declaredName.local, ANY));
    const unit = this.owner.compilation.unit(undefined, this.element.span, false, [], args);
    unit.body = this.call(args.map(ir.ref), this.owner.scope(unit, this.element));
    return unit;
  }

  lower(): void {
    const { owner, element, unit } = this;
    const args = unit.parameters.slice(1);
    unit.body = owner.lowerBody(element, () => {
      const scope = this.#parameters.reduce(
        (outer, { declaredName }, i) => outer.withLocal(expanded(declaredName), args[i]),
        owner.scope(unit, element),
      );
      const content = lowerSequenceConstructor(element, scope, element.childrenExcept('param'));
      const role = { code: 'XTTE0780', role: `the result of ${lexical(element.declaredName)}()` };
      const items = itemsOf(content, element.settings.baseUri);
      const result = convertResult(items, this.signature.result, role, owner.compilation.options);
      if (!element.flag('cache') && !/^(no|false|0)$/.test(element.token('new-each-time') ?? '')) return result;
      const call = [
        ir.ref(unit.context),
        ir.string(unit.id),
        ir.list(args.map(ir.ref)),
        ir.lambda([], result),
      ] as const;
      return convert(ir.call('cachedResult', call), this.signature.result, role);
    });
  }
}

/** Declares the stylesheet functions. Those that lose to a namesake are returned too, to be checked. */
export function declareFunctions(owner: Package): StylesheetFunction[] {
  const keyOf = (element: StyleElement): string => {
    if (element.declaredName.uri === '') element.fail('XTSE0740', 'the name of a function must be in a namespace');
    return `${expanded(element.declaredName)}#${element.elements('param').length}`;
  };
  return [...groupDeclarations(owner.declarations('function'), keyOf)].flatMap(([key, namesakes]) => {
    const functions = namesakes.map(({ element }) => new StylesheetFunction(owner, element));
    owner.functions.declare(key, functions[functions.length - 1], winner(namesakes, 'XTSE0770').element);
    return functions;
  });
}

/** Declares the functions that the caller supplies. They take any number of arguments of any type. */
export function declareSuppliedFunctions(owner: Package): void {
  for (const key of Object.keys(owner.compilation.options.extensions ?? {})) {
    owner.extensionFunctions.set(key, (arity = 0) => ({
      signature: { parameters: Array.from({ length: arity }, () => ANY_SEQUENCE), result: ANY_SEQUENCE },
      call: (args, { context }) => ir.call('callExtension', [ir.ref(context), ir.string(key), ir.list(args)]),
    }));
  }
}
