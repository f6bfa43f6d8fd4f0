import { tokens } from '../../../xml/characters.ts';
import * as ir from '../../ir/build.ts';
import { type Unit, Variable } from '../../ir/expr.ts';
import { HOST, Is, one } from '../../ir/static-type.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { focusParameters } from '../compilation.ts';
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
    const { compilation } = this.owner;
    this.owner.mode('');
    this.#unit ??= compilation.unit(undefined, undefined, true, Object.values(focusParameters(one(Is.Item))), [
      new Variable('parameters', HOST),
    ]);
    return this.#unit;
  }

  /** To be called once every mode is known. */
  lower(): void {
    const unit = this.#unit;
    if (!unit) return;
    const unnamed = this.owner.mode('');
    const { modes } = this.owner.compilation;
    const args = unit.parameters.map(ir.ref);
    if (modes.length > FEW_MODES) {
      const [item, position, size, context, parameters] = args;
      unit.body = ir.call('applyCurrentMode', [
        ir.output(),
        ir.cellConstant(unnamed.unit),
        item,
        position,
        size,
        context,
        parameters,
      ]);
      return;
    }
    const branches = modes
      .filter((mode) => mode !== unnamed)
      .map((mode) => ({
        test: ir.call('Context.isInMode', [ir.ref(unit.context), ir.cellConstant(mode.unit)]),
        body: ir.invoke(mode.unit, args),
      }));
    unit.body = ir.decision(branches, ir.invoke(unnamed.unit, args));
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
