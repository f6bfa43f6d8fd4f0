import type { FunctionLibrary } from '../../functions/library.ts';
import type { CompileSettings } from '../../runtime/settings.ts';
import type { Rules } from '../../xdm/dialect.ts';
import type { Unit } from './expr.ts';

/** All that lowering hands to the optimizer and the code generator. */
export interface LoweredProgram {
  /** A unit's `id` is its index here. The optimizer adds the units that it derives. */
  readonly units: Unit[];
  readonly options: Pick<CompileSettings, 'extensions' | 'optimize' | 'count' | 'profile' | 'advise'> & {
    readonly rules: Rules;
    readonly library: FunctionLibrary;
  };
}
