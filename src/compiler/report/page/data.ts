import type { DecisionRecord, UnitRecord, WarningRecord } from '../records.ts';

/** Why a chain of tests is not one lookup, and how it could be written so that it is. */
export interface ChainAdvice {
  readonly reason: string;
  readonly rewrite?: string;
}

/** A range of lines in one of the page's `scripts`. They count from 0, and `to` is exclusive. */
export interface CodeRange {
  readonly script: number;
  readonly from: number;
  readonly to: number;
}

export interface PageDecision extends DecisionRecord {
  /** The template, function or global variable that it is in. */
  readonly owner?: string;
  readonly advice?: ChainAdvice;
  readonly code?: CodeRange;
}

export interface PageModule {
  readonly file: string;
  readonly text: string;
}

/** All that the page's script is given, as JSON. */
export interface PageData {
  /** The principal module's name. */
  readonly title: string;
  /** Whether the stylesheet has run, so that the hits mean something. */
  readonly counted: boolean;
  readonly modules: readonly PageModule[];
  readonly decisions: readonly PageDecision[];
  /** Those from the schema that belong to no branch. */
  readonly warnings: readonly WarningRecord[];
  /** The templates and functions. */
  readonly units: readonly UnitRecord[];
  /** Generated JavaScript. Decisions that are inside each other share a script. */
  readonly scripts: readonly string[];
}
