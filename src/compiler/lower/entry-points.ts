import type { Manifest, UnitId } from '../../runtime/program.ts';
import { tokens } from '../../xml/characters.ts';
import * as ir from '../ir/build.ts';
import { Variable } from '../ir/expr.ts';
import { HOST, Is, one } from '../ir/static-type.ts';
import { focusParameters } from './compilation.ts';
import { lowerPrologue } from './declarations/globals.ts';
import type { Mode } from './declarations/mode.ts';
import type { Component, Components } from './packages/components.ts';
import type { Package } from './packages/package.ts';

function isVisible({ visibility }: Component<unknown>): boolean {
  return visibility === 'public' || visibility === 'final';
}

/**
 * The unit that starts a transformation in a mode. It also applies the mode's `use-accumulators` to the input (XSLT
 * 3.0, 18.2.2).
 */
export function modeEntry(mode: Mode, principal: Package): UnitId {
  const { owner, properties } = mode;
  const listed = properties['use-accumulators'] ?? '';
  if (!owner.uses('accumulator') || listed === '#all') return mode.id;
  const { unit } = mode;
  const focus = focusParameters(one(Is.Item));
  const id = principal.unitId('initial-mode', mode.key);
  const after = [new Variable('parameters', HOST)];
  const entry = owner.compilation.unit(undefined, undefined, true, Object.values(focus), after, id);
  const restrict = ir.call('restrictAccumulators', [
    ir.ref(entry.context),
    ir.ref(focus.item),
    ir.data(tokens(listed)),
  ]);
  entry.body = ir.sequence([restrict, ir.invoke(unit, entry.parameters.map(ir.ref))]);
  return entry.id;
}

/** The components at which a transformation can start (XSLT 3.0, 2.3). */
export function entryPoints(principal: Package): Pick<Manifest, 'modes' | 'templates' | 'functions' | 'prologue'> {
  const { root } = principal.stylesheet;
  const { defaultMode } = root.settings;
  const entries = <T>(
    { byKey }: Components<T>,
    isEligible: (component: Component<T>, key: string) => boolean,
    entry: (key: string) => UnitId,
  ): Record<string, UnitId> =>
    Object.fromEntries([...byKey].filter(([key, each]) => isEligible(each, key)).map(([key]) => [key, entry(key)]));
  /** What a plain stylesheet declares is public unless it says otherwise. */
  const isOpen = (component: Component<unknown>): boolean =>
    isVisible(component) || (!root.is('package') && !component.accepted && !component.declaration?.heading.visibility);
  const isInitialMode = (component: Component<Mode>, key: string): boolean =>
    key === defaultMode ||
    (component.declaration || component.accepted || component.exposed
      ? isOpen(component)
      : component.binding.value.hasRules);
  const unnamed = {
    '': modeEntry(principal.mode(defaultMode, defaultMode ? root : undefined), principal),
    '#unnamed': modeEntry(principal.mode(''), principal),
  };
  return {
    modes: {
      ...entries(principal.modes, isInitialMode, (key) => modeEntry(principal.mode(key), principal)),
      ...unnamed,
    },
    templates: entries(principal.templates, isOpen, (key) => principal.unitId('initial-template', key)),
    functions: entries(principal.functions, isVisible, (key) => principal.unitId('initial-function', key)),
    prologue: lowerPrologue(principal)?.id,
  };
}
