import type { DecisionRecord } from './decisions.ts';
import type { UnitRecord } from './units.ts';

/** LCOV has no escapes: a name ends at a comma or at the end of the line. */
function lcovName({ name, line, column }: UnitRecord): string {
  return `${name.replace(/[\s,]+/g, ' ')} at ${line}:${column}`;
}

function recordOf(file: string, units: readonly UnitRecord[], decisions: readonly DecisionRecord[]): string[] {
  const lines = new Map<number, number>();
  const count = (line: number, hits: number): unknown => lines.set(line, Math.max(hits, lines.get(line) ?? 0));
  for (const { line, hits } of units) count(line, hits);
  const branches = decisions.flatMap((decision, block) => {
    // A branch that can never run is no gap in the tests.
    const live = decision.branches.filter(({ status }) => status === 'live');
    const reached = live.reduce((sum, { hits = 0 }) => sum + hits, 0);
    if (decision.kind !== 'if') count(decision.line, reached);
    return live.map(({ line, hits = 0, implicit }, i) => {
      if (!implicit) count(line, decision.kind === 'if' ? reached : hits);
      return { hits, text: `BRDA:${line},${block},${i},${reached === 0 ? '-' : hits}` };
    });
  });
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
  const units = allUnits.filter(({ name }) => !name.startsWith('$'));
  const files = [...new Set([...units, ...decisions].map(({ file }) => file))].sort();
  const inFile = <T extends { file: string }>(records: readonly T[], file: string): T[] =>
    records.filter((record) => record.file === file);
  return files
    .flatMap((file) => recordOf(file, inFile(units, file), inFile(decisions, file)))
    .map((line) => `${line}\n`)
    .join('');
}
