import type { Dialect } from '../../dialect/dialect.ts';
import type { Rules } from '../../dialect/rules.ts';
import type { FunctionLibrary } from '../../functions/library.ts';
import type { UnitId } from '../../runtime/program.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import type { Unit } from './expr.ts';
import type { SchemaAdvice } from './schema-finding.ts';

/** All that lowering hands to the optimizer and the code generator. */
export interface LoweredProgram {
  /** The units that have been declared so far. */
  readonly units: readonly Unit[];
  readonly hasOpaqueUnits: boolean;
  find(id: UnitId): Unit;
  /** The units that choose a template rule, which are what a call of a mode known only at run time can reach. */
  dispatchers(): Unit[];
  /** The units of the global variables and parameters. */
  globals(): Unit[];
  /**
   * The symbols (keys that stand for declarations) that a unit's code depends on. Undefined if it may depend on any
   * part of the stylesheet.
   */
  symbolsOf(unit: Unit): ReadonlySet<string> | undefined;
  /** Adds a unit that is like another but for some changes. */
  derive(unit: Unit, changes: Partial<Unit>): Unit;
  readonly dialect: Dialect;
  readonly options: Pick<CompileSettings, 'extensions' | 'optimize' | 'count' | 'profile' | 'advise' | 'series'> & {
    readonly rules: Rules;
    readonly library: FunctionLibrary;
    readonly schemaAdvice?: SchemaAdvice;
  };
}
