import { tokens } from '../../../xml/characters.ts';
import * as ir from '../../ir/build.ts';
import { type Expr, type Unit, Variable } from '../../ir/expr.ts';
import { HOST, Is, one } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { EVERYTHING, focusParameters } from '../compilation.ts';
import type { Mode } from '../declarations/mode.ts';
import type { Package } from '../packages/package.ts';
import { ancestorsOf } from './ancestors.ts';

/** With more modes than this, testing for each costs more than the optimizer gains from seeing the calls. */
const FEW_MODES = 8;

/** Applies templates in whichever mode is current, which in a function is the unnamed one. */
export class CurrentMode {
  #unit: Unit | undefined;

  constructor(private readonly owner: Package) {}

  /** It has the parameters of a mode's own unit. */
  get unit(): Unit {
    const { owner } = this;
    const before = Object.values(focusParameters(one(Is.Item)));
    const shape = { pushes: true, before, after: [new Variable('parameters', HOST)], isOpaque: owner.isOpaque };
    this.#unit ??= owner.compilation.declare(owner.unitId('current-mode'), shape, (unit) => this.#lower(unit));
    return this.#unit;
  }

  apply(args: readonly Expr[]): Expr {
    return ir.invoke(this.unit, args);
  }

  #lower(unit: Unit): Expr {
    const unnamed = this.owner.mode('');
    const { compilation } = this.owner;
    const { modes } = compilation;
    compilation.consult(EVERYTHING);
    const args = unit.parameters.map(ir.ref);
    // A template that has not been read yet may name another mode, in which the `mode="#all"` rules would then run.
    const mayMissSome = compilation.packages.some((each) => each.stylesheet.defers && each.rulesForAllModes.length > 0);
    if (modes.length > FEW_MODES || mayMissSome) {
      const [item, position, size, context, parameters] = args;
      const otherwise = ir.cellConstant(unnamed.unit);
      return ir.call('applyCurrentMode', [ir.output(), otherwise, item, position, size, context, parameters]);
    }
    const branches = modes
      .filter((mode) => mode !== unnamed)
      .map((mode) => ({
        test: ir.call('Context.isInMode', [ir.ref(unit.context), ir.cellConstant(mode.unit)]),
        body: ir.invoke(mode.unit, args),
      }));
    return ir.decision(branches, ir.invoke(unnamed.unit, args));
  }
}

export function modeTokens(template: StyleElement): string[] {
  return tokens(template.token('mode') ?? '#default');
}

/** The current mode at an instruction, if it is in a template that can run in only one. */
export function knownMode(element: StyleElement, owner: Package): Mode | undefined {
  const template = ancestorsOf(element).find((each) => each.is('template'));
  if (!template || template.attribute('name')) return undefined;
  const modes = modeTokens(template);
  return modes.length > 1 || modes[0] === '#all' ? undefined : owner.modeFor(template);
}
