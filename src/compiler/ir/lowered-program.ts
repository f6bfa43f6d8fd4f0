import type { Dialect } from '../../dialect/dialect.ts';
import type { Rules } from '../../dialect/rules.ts';
import type { FunctionLibrary } from '../../functions/library.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import type { Unit } from './expr.ts';

/** All that lowering hands to the optimizer and the code generator. */
export interface LoweredProgram {
  /** A unit's `id` is its index here. The optimizer adds the units that it derives. */
  readonly units: Unit[];
  readonly dialect: Dialect;
  readonly options: Pick<CompileSettings, 'extensions' | 'optimize' | 'count' | 'profile' | 'advise'> & {
    readonly rules: Rules;
    readonly library: FunctionLibrary;
  };
}
