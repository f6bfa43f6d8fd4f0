import { FUNCTION_PREFIXES } from '../../../functions/prefixes.ts';
import { ANY_SEQUENCE, type Signature } from '../../../xdm/sequence-type.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, type Unit, Variable } from '../../ir/expr.ts';
import { ANY, staticTypeOf } from '../../ir/static-type.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { initialContext } from '../compilation.ts';
import { compatibleArgument, convert } from '../conversion.ts';
import type { DeclaredUnit } from '../declared-unit.ts';
import { groupByName, winner } from '../packages/components.ts';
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

function remembersResults(element: StyleElement): boolean {
  const memo = element.attribute('memo-function', FUNCTION_PREFIXES.saxon9);
  const isAsked = element.flag('cache') ?? (memo && element.flag('saxon:memo-function', memo));
  return isAsked || /^(no|false|0)$/.test(element.token('new-each-time') ?? '');
}

/** An `xsl:function`, as a unit of `(context, ...arguments)`. Callers convert the arguments. */
export class StylesheetFunction implements Callable {
  readonly unit: DeclaredUnit;
  readonly element: StyleElement;
  readonly signature: Signature;
  readonly overridesExtension: boolean;
  readonly #parameters: readonly StyleElement[];

  constructor(
    readonly owner: Package,
    { element, heading, index, isChecked }: Declaration,
    /** False if a function of the same name and arity has a higher precedence. */
    wins: boolean,
  ) {
    this.element = element;
    const [current, old] = [element.flag('override-extension-function'), element.flag('override')];
    if (current !== undefined && old !== undefined && current !== old) {
      element.fail('XTSE0020', 'override and override-extension-function disagree');
    }
    this.overridesExtension = current ?? old ?? true;
    this.#parameters = parametersOf(element, owner.dialect);
    if (this.#parameters.length === 1 && element.settings.schema?.types?.castTarget(element.declaredName)) {
      element.fail('XTSE0770', `${lexical(element.declaredName)}() is the constructor of a type in the schema`);
    }
    const types = this.#parameters.map(({ declaredType }) => declaredType ?? ANY_SEQUENCE);
    this.signature = { parameters: types, result: element.declaredType ?? ANY_SEQUENCE };
    const args = this.#parameters.map(
      ({ declaredName }, i) => new Variable(declaredName.local, staticTypeOf(types[i])),
    );
    const id = wins ? owner.unitId('function', heading.name as string) : owner.unitId('overridden', String(index));
    const label = `function ${lexical(element.declaredName)}`;
    const shape = { label, span: element.span, pushes: false, before: [], after: args, isChecked };
    this.unit = owner.compilation.declare(id, shape, () => {
      owner.compilation.consult(`function ${heading.name}`);
      return this.#lower();
    });
    this.unit.type = staticTypeOf(this.signature.result);
  }

  call(args: readonly Expr[], scope: Scope): Expr {
    const converted = args.map((arg, i) => {
      const type = this.signature.parameters[i];
      const role = `$${lexical(this.#parameters[i].declaredName)} of ${lexical(this.element.declaredName)}()`;
      const value = scope.statics.backwardsCompatible ? compatibleArgument(arg, type, scope.statics) : arg;
      return convert(value, type, { code: 'XPTY0004', role }, this.element.settings);
    });
    this.owner.compilation.lookInto(this.unit);
    return ir.invoke(this.unit, [initialContext(scope), ...converted]);
  }

  /** A unit that converts its arguments itself, for starting a transformation here. */
  entry(principal: Package, key: string): Unit {
    const args = this.#parameters.map(({ declaredName }) => new Variable(declaredName.local, ANY));
    const id = principal.unitId('initial-function', key);
    const unit = this.owner.compilation.unit(undefined, this.element.span, false, [], args, id);
    unit.body = this.call(args.map(ir.ref), this.owner.scope(unit, this.element));
    return unit;
  }

  #lower(): Expr {
    const { owner, element, unit } = this;
    const args = unit.parameters.slice(1);
    return owner.lowerBody(element, () => {
      const scope = this.#parameters.reduce(
        (outer, { declaredName }, i) => outer.withLocal(expanded(declaredName), args[i]),
        owner.scope(unit, element),
      );
      const content = lowerSequenceConstructor(element, scope, element.childrenExcept('param'));
      const role = { code: 'XTTE0780', role: `the result of ${lexical(element.declaredName)}()` };
      const items = itemsOf(content, element.settings.baseUri);
      const result = convertResult(items, this.signature.result, role, scope);
      if (!remembersResults(element)) return result;
      const call = [
        ir.ref(unit.context),
        ir.string(unit.id),
        ir.list(args.map(ir.ref)),
        ir.lambda([], result),
      ] as const;
      return convert(ir.call('cachedResult', call), this.signature.result, role, this.element.settings);
    });
  }
}

/**
 * Declares the stylesheet functions. Returns the units to check now, including those of functions that are overridden.
 */
export function declareFunctions(owner: Package): (() => DeclaredUnit)[] {
  return [...groupByName(owner.declarations('function'))].flatMap(([key, namesakes]) => {
    if (key.startsWith('Q{}')) namesakes[0].element.fail('XTSE0740', 'the name of a function must be in a namespace');
    const best = winner(namesakes, 'XTSE0770');
    const { own } = owner.functions.declare(key, () => new StylesheetFunction(owner, best, true), best);
    return namesakes
      .filter(({ isChecked }) => isChecked)
      .map((each) => () => (each === best ? own.value : new StylesheetFunction(owner, each, false)).unit);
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
