import type { UnitId } from '../../runtime/program.ts';
import type { Compilation } from './compilation.ts';
import { lowerPrologue } from './declarations/globals.ts';
import { Keys } from './declarations/key.ts';
import { modeEntry } from './entry-points.ts';
import { CurrentMode } from './instructions/current-mode.ts';
import type { Package } from './packages/package.ts';
import { parseUnitId } from './unit-ids.ts';

/** For each kind of unit id, how to get its unit declared. Units of other kinds are declared from the start. */
const FINDERS: Readonly<Record<string, (owner: Package, words: string[]) => unknown>> = {
  template: (owner, [index]) => owner.template(owner.stylesheet.declarations[Number(index)]),
  function: (owner, [key]) => owner.functions.byKey.get(key)?.own.value,
  variable: (owner, [key]) => owner.globals.byKey.get(key)?.own.value.unit,
  'attribute-set': (owner, [key]) => owner.attributeSets.byKey.get(key)?.own.value,
  key: (owner) => owner.state(Keys),
  mode: (owner, [key, search]) => (search ? owner.mode(key).searchUnit : owner.mode(key).unit),
  rules(owner, [key, element, search]) {
    const rules = owner.mode(key).rulesFor(element);
    return search ? rules.searchUnit : rules.unit;
  },
  'current-mode': (owner) => owner.state(CurrentMode).unit,
  prologue: lowerPrologue,
  'initial-mode': (owner, [key]) => modeEntry(owner.mode(key), owner),
  'initial-template': (owner, [key]) => owner.templates.get(key)?.entry(owner, key),
  'initial-function': (owner, [key]) => owner.functions.get(key)?.entry(owner, key),
};

/** Declares the unit that the code of an earlier run, or the manifest, means by an id. */
export function declareUnit(id: UnitId, compilation: Compilation): void {
  const { packageIndex, kind, words } = parseUnitId(id);
  FINDERS[kind]?.(compilation.packages[packageIndex], words);
}
