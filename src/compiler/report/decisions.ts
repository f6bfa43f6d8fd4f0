import type { Link } from '../../runtime/link.ts';
import { normalizeSpace } from '../../xml/characters.ts';
import { fromExpanded, lexical } from '../../xml/names.ts';
import type { GeneratedProgram } from '../codegen/program.ts';
import { unlocated } from '../ir/build.ts';
import type { Branch, ExprOf, Unit } from '../ir/expr.ts';
import { visit } from '../ir/walk.ts';
import type { WrittenBranch, WrittenDecision } from '../ir/written-decision.ts';
import { byPlace, type DisplayName, Places, placeKey } from './places.ts';
import type { BranchRecord, DecisionRecord } from './records.ts';
import { subjectText, testText } from './source-text.ts';

function strategyOf(branches: readonly Branch[]): DecisionRecord['strategy'] {
  if (branches.length === 0) return 'constant';
  if (!branches.some(({ lookup }) => lookup)) return 'chain';
  return branches.every(({ lookup }) => lookup === branches[0].lookup) ? 'switch' : 'mixed';
}

function describe(
  decision: ExprOf<'decision'>,
  written: WrittenDecision,
  places: Places,
  hits?: (branch: WrittenBranch) => number,
): DecisionRecord {
  const indexes = new Map(written.branches.map((branch, i) => [branch, i]));
  const compiled = new Map<WrittenBranch | undefined, Partial<BranchRecord>>();
  const selector = written.selector && normalizeSpace(written.selector);
  let next = decision.fallback;
  for (let i = decision.branches.length - 1; i >= 0; i--) {
    const { written: own, lookup, keys } = decision.branches[i];
    const subject =
      own && lookup && (selector ?? subjectText(own, /^(variable|global)$/.test(unlocated(lookup.subject).kind)));
    const shown = lookup?.rules === 'name' ? keys?.map((key) => lexical(fromExpanded(String(key)))) : keys;
    compiled.set(own, { subject, keys: shown, onFalse: next && indexes.get(next) });
    if (!lookup || decision.branches[i - 1]?.lookup !== lookup) next = own;
  }
  const branches = written.branches.map((branch): BranchRecord => {
    const { line, column } = places.of(branch.span);
    return {
      line,
      column,
      test: testText(branch),
      status: branch.dead?.status ?? 'live',
      reason: branch.dead?.reason,
      implicit: branch.implicit,
      ...compiled.get(branch),
      typeCheck: branch.typeCheck,
      warnings: branch.warnings.length > 0 ? branch.warnings : undefined,
      hits: hits?.(branch),
    };
  });
  const subject = selector ?? branches.find((branch) => branch.subject)?.subject;
  return {
    kind: written.kind,
    ...places.of(written.span),
    strategy: strategyOf(decision.branches),
    subject,
    notSwitch: written.notSwitch,
    branches,
  };
}

export interface CompiledDecision {
  readonly decision: ExprOf<'decision'>;
  readonly written: WrittenDecision;
  readonly unit: Unit;
}

/** Each decision that the author wrote, in the form that its code is generated from. */
export function compiledDecisions({ compilation, optimizer }: GeneratedProgram): CompiledDecision[] {
  const found = new Map<WrittenDecision, CompiledDecision>();
  for (const unit of compilation.units.filter(({ derived }) => !derived)) {
    visit(optimizer.decided(unit), (part) => {
      if (part.kind === 'decision' && part.written)
        found.set(part.written, { decision: part, written: part.written, unit });
    });
  }
  return [...found.values()];
}

/** The decisions of a freshly compiled program, as its code makes them. If it counts, with their hits so far. */
export function decisionsOf(link: Link, displayName: DisplayName): DecisionRecord[] {
  const program = link.program as GeneratedProgram;
  const places = new Places(displayName);
  const hits = program.counts
    ? (branch: WrittenBranch): number => link.counter(program.counter(branch)).hits
    : undefined;
  return mergeDecisions([
    compiledDecisions(program).map(({ decision, written }) => describe(decision, written, places, hits)),
  ]);
}

/** One record for each place, with the hits added up: a module can be imported twice, and a batch has many runs. */
export function mergeDecisions(lists: readonly (readonly DecisionRecord[])[]): DecisionRecord[] {
  const merged = new Map<string, DecisionRecord>();
  for (const record of lists.flat()) {
    const key = placeKey(record);
    const known = merged.get(key);
    if (!known) merged.set(key, structuredClone(record));
    for (const [i, branch] of known?.branches.entries() ?? []) {
      if (branch.hits !== undefined) branch.hits += record.branches[i]?.hits ?? 0;
    }
  }
  return [...merged.values()].sort(byPlace);
}
