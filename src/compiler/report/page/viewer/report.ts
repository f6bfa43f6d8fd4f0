import { labelOf, titleOf } from '../../decision-text.ts';
import type { BranchRecord, UnitRecord } from '../../records.ts';
import type { PageData, PageDecision } from '../data.ts';

const HEAT_LEVELS = 4;

export interface Module {
  readonly index: number;
  /** Without the folders that all modules share. */
  readonly name: string;
  readonly file: string;
  readonly text: string;
  readonly decisions: Decision[];
  readonly units: UnitRecord[];
}

export interface Decision extends PageDecision {
  readonly index: number;
  readonly module: Module;
  /** The branches that can run, and how many of them have. */
  readonly live: readonly BranchRecord[];
  readonly covered: number;
  /** How often the decision was made, and how many tests and lookups that took. */
  readonly runs: number;
  readonly work: number;
  readonly warnings: readonly string[];
  /** What a search looks through, in lower case. */
  readonly words: string;
}

export function sum<T>(items: readonly T[], value: (item: T) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}

/** Whether a branch is reached through the same lookup as the live one before it. */
export function sharesLookup(branch: BranchRecord, before: BranchRecord | undefined): boolean {
  return branch.keys !== undefined && before?.keys !== undefined && before.onFalse === branch.onFalse;
}

function workOf(live: readonly BranchRecord[]): number {
  let steps = 0;
  let work = 0;
  for (const [i, branch] of live.entries()) {
    if (branch.onFalse !== undefined && !sharesLookup(branch, live[i - 1])) steps++;
    work += steps * (branch.hits ?? 0);
  }
  return work;
}

function sharedFolder(files: readonly string[]): string {
  let folder = (files[0] ?? '').replace(/[^/\\]*$/, '');
  while (!files.every((file) => file.startsWith(folder))) folder = folder.replace(/[^/\\]*.$/, '');
  return folder;
}

/** The page's data, with what the views work out from it. */
export class Report {
  readonly modules: readonly Module[];
  readonly decisions: readonly Decision[];
  readonly #mostHits: number;

  constructor(readonly data: PageData) {
    const { length } = sharedFolder(data.modules.map(({ file }) => file));
    this.modules = data.modules.map(({ file, text }, index) => {
      return { index, name: file.slice(length), file, text, decisions: [], units: [] };
    });
    const byFile = new Map(this.modules.map((module) => [module.file, module]));
    this.decisions = data.decisions.map((given, index) => {
      const module = byFile.get(given.file) as Module;
      const live = given.branches.filter(({ status }) => status === 'live');
      const warnings = given.branches.flatMap((branch) => branch.warnings ?? []);
      const words = [
        `${module.name}:${given.line}`,
        titleOf(given),
        given.owner,
        given.branches.map(labelOf),
        warnings,
      ];
      const decision: Decision = {
        ...given,
        index,
        module,
        live,
        covered: live.filter(({ hits }) => hits).length,
        runs: sum(live, ({ hits = 0 }) => hits),
        work: workOf(live),
        warnings,
        words: words.flat().join('\n').toLowerCase(),
      };
      module.decisions.push(decision);
      return decision;
    });
    for (const unit of data.units) byFile.get(unit.file)?.units.push(unit);
    this.#mostHits = this.decisions.reduce((most, { runs }) => Math.max(most, runs), 1);
  }

  /** The class that colours something which has run so often. Counts differ by magnitudes, so the scale is logarithmic. */
  shade(hits: number | undefined): string {
    if (!this.data.counted || hits === undefined) return '';
    if (hits === 0) return 'never';
    const share = Math.log(hits) / Math.log(this.#mostHits + 1);
    return `heat-${Math.min(HEAT_LEVELS, 1 + Math.floor(share * HEAT_LEVELS))}`;
  }
}

/** How many of some decisions' branches have run, and how many can. */
export function coverageOf(decisions: readonly Decision[]): [covered: number, live: number] {
  return [sum(decisions, ({ covered }) => covered), sum(decisions, ({ live }) => live.length)];
}
