import type { WrittenBranch, WrittenDecision } from '../ir/written-decision.ts';
import type { FilePlace } from './places.ts';

export interface BranchRecord {
  readonly line: number;
  readonly column: number;
  /** Null for the branch that runs when no test is true. */
  readonly test: string | null;
  readonly status: 'live' | 'pruned' | 'unreachable';
  readonly reason?: string;
  /** The last branch, if nobody wrote it. It does nothing. */
  readonly implicit?: boolean;
  /** In a switch: what is looked up, and the values that lead here. */
  readonly subject?: string;
  readonly keys?: readonly (string | number)[];
  /** The index of the branch that is tried if this one does not apply. */
  readonly onFalse?: number;
  readonly typeCheck?: WrittenBranch['typeCheck'];
  warnings?: readonly string[];
  /** What is worth knowing, and is no mistake. */
  notes?: readonly string[];
  hits?: number;
}

export interface DecisionRecord extends FilePlace {
  readonly kind: WrittenDecision['kind'];
  readonly strategy: 'chain' | 'switch' | 'mixed' | 'constant';
  readonly subject?: string;
  readonly notSwitch?: string;
  /** Ends with the implicit branch, if there is one. */
  readonly branches: readonly BranchRecord[];
}

export interface WarningRecord extends FilePlace {
  readonly code: string;
  readonly message: string;
}

/** What a template, function or global variable has cost so far. */
export interface UnitRecord extends FilePlace {
  readonly name: string;
  hits: number;
  /** Without the time of what it calls. Zero unless the program profiles. */
  milliseconds: number;
}
