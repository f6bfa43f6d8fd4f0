import { byPlace } from './places.ts';
import type { DecisionRecord, UnitRecord } from './records.ts';

/** LCOV has no escapes: a name ends at a comma or at the end of the line. */
function lcovName({ name, line, column }: UnitRecord): string {
  return `${name.replace(/[\s,]+/g, ' ')} at ${line}:${column}`;
}

interface Branch {
  readonly line: number;
  readonly hits: number;
  readonly text: string;
}

/** Leaves out the branches that can never run, since they are no gap in the tests. */
function liveBranches({ branches }: DecisionRecord): DecisionRecord['branches'] {
  return branches.filter(({ status }) => status === 'live');
}

function timesReached(decision: DecisionRecord): number {
  return liveBranches(decision).reduce((sum, { hits = 0 }) => sum + hits, 0);
}

function hitsByLine(units: readonly UnitRecord[], decisions: readonly DecisionRecord[]): Map<number, number> {
  const lines = new Map<number, number>();
  const count = (line: number, hits: number): unknown => lines.set(line, Math.max(hits, lines.get(line) ?? 0));
  for (const { line, hits } of units) count(line, hits);
  for (const decision of decisions) {
    count(decision.line, timesReached(decision));
    for (const { line, hits = 0, implicit } of liveBranches(decision)) if (!implicit) count(line, hits);
  }
  return lines;
}

/**
 * LCOV 2 refuses a line that ran while none of its branches did. So all the branches of a decision stand on its first
 * line, and a line that ran without reaching its decisions gets one more branch, for the way that was taken.
 */
function branchesOf(decisions: readonly DecisionRecord[], lines: ReadonlyMap<number, number>): Branch[] {
  const branches = decisions.flatMap((decision, block) => {
    const { line } = decision;
    const isReached = timesReached(decision) > 0;
    return liveBranches(decision).map(({ hits = 0 }, i) => {
      return { line, hits, text: `BRDA:${line},${block},${i},${isReached ? hits : '-'}` };
    });
  });
  const passed = new Set(branches.map(({ line }) => line));
  for (const { line, hits } of branches) if (hits > 0) passed.delete(line);
  for (const line of passed) {
    const hits = lines.get(line) ?? 0;
    if (hits > 0) branches.push({ line, hits, text: `BRDA:${line},${decisions.length},0,${hits}` });
  }
  return branches;
}

/**
 * The units to list as functions. LCOV counts a line as part of the function before it, so a global variable that holds
 * a decision must be listed too.
 */
function functionsAmong(units: readonly UnitRecord[], decisions: readonly DecisionRecord[]): UnitRecord[] {
  const holders = new Set(decisions.map((decision) => units.findLast((unit) => byPlace(unit, decision) <= 0)));
  return units.filter((unit) => !unit.name.startsWith('$') || holders.has(unit));
}

function recordOf(file: string, units: readonly UnitRecord[], decisions: readonly DecisionRecord[]): string[] {
  const lines = hitsByLine(units, decisions);
  const branches = branchesOf(decisions, lines);
  const totals = (kind: string, hits: readonly number[]): string[] => [
    `${kind}F:${hits.length}`,
    `${kind}H:${hits.filter((each) => each > 0).length}`,
  ];
  return [
    'TN:',
    `SF:${file.replace(/[\r\n]/g, ' ')}`,
    ...units.map((unit) => `FN:${unit.line},${lcovName(unit)}`),
    ...units.map((unit) => `FNDA:${unit.hits},${lcovName(unit)}`),
    ...totals(
      'FN',
      units.map(({ hits }) => hits),
    ),
    ...branches.map(({ text }) => text),
    ...totals(
      'BR',
      branches.map(({ hits }) => hits),
    ),
    ...[...lines].sort(([a], [b]) => a - b).map(([line, hits]) => `DA:${line},${hits}`),
    ...totals('L', [...lines.values()]),
    'end_of_record',
  ];
}

/** Templates and functions are LCOV's functions, and each decision is a block of branches. */
export function coverageAsLcov(allUnits: readonly UnitRecord[], decisions: readonly DecisionRecord[]): string {
  const units = functionsAmong(allUnits, decisions);
  const files = [...new Set([...units, ...decisions].map(({ file }) => file))].sort();
  const inFile = <T extends { file: string }>(records: readonly T[], file: string): T[] =>
    records.filter((record) => record.file === file);
  return files
    .flatMap((file) => recordOf(file, inFile(units, file), inFile(decisions, file)))
    .map((line) => `${line}\n`)
    .join('');
}
