import type { GeneratedProgram } from '../../compiler/codegen/program.ts';
import { type Cell, factoryOf, type Generated, Link } from '../../runtime/link.ts';
import type { Manifest, UnitId } from '../../runtime/program.ts';
import { NameTable } from '../../xml/names.ts';

function entryPoints({ modes, templates, functions, prologue, packages }: Manifest): UnitId[] {
  const declared = packages.flatMap(({ keys, accumulators }) => [
    ...Object.values(keys).map(({ index }) => index),
    ...Object.values(accumulators).flatMap(({ initial, start, end }) => [initial, start, end]),
  ]);
  const named = [modes, templates, functions].flatMap((table) => Object.values(table));
  return [...named, prologue, ...declared].filter((unit) => unit !== undefined);
}

/** Learns what a program needs by loading every unit that a run could call, and noting what each asks for. */
export class ReachableUnits extends Link {
  readonly units: Set<UnitId>;
  /** The names of the runtime's helpers, and the keys of the library's functions. */
  readonly helpers = new Set<string>();
  readonly functions = new Set<string>();

  constructor({ program, libraries }: Link) {
    super(program, new NameTable(), libraries);
    this.units = new Set(entryPoints(program.manifest));
    const runtime = new Proxy(libraries.runtime, {
      get: (helpers, name: string) => this.helpers.add(name) && Reflect.get(helpers, name),
    });
    for (const unit of this.units) {
      const { source, callees } = (program as GeneratedProgram).code(unit);
      for (const callee of callees) this.units.add(callee);
      factoryOf(source)(runtime, this);
    }
  }

  override unit(id: UnitId): Cell {
    this.units.add(id);
    return super.unit(id);
  }

  override implementation(key: string): Generated {
    this.functions.add(key);
    return super.implementation(key);
  }
}
