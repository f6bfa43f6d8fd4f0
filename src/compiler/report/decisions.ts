import type { Link } from '../../runtime/link.ts';
import { fromExpanded, lexical } from '../../xml/names.ts';
import type { GeneratedProgram } from '../codegen/program.ts';
import { unlocated } from '../ir/build.ts';
import type { Branch, ExprOf } from '../ir/expr.ts';
import { visit } from '../ir/walk.ts';
import type { WrittenBranch, WrittenDecision } from '../ir/written-decision.ts';
import { byPlace, type DisplayName, type FilePlace, Places } from './places.ts';
import { subjectText, testText } from './source-text.ts';

export interface BranchRecord {
  readonly line: number;
  /** Null for the branch that runs when no test is true. */
  readonly test: string | null;
  readonly status: 'live' | 'pruned' | 'unreachable';
  readonly reason?: string;
  /** The branch of an `xsl:if` or `xsl:choose` that nobody wrote, and that does nothing. */
  readonly implicit?: boolean;
  /** In a switch: what is looked up, and the values that lead here. */
  readonly subject?: string;
  readonly keys?: readonly (string | number)[];
  /** The index of the branch that is tried if this one does not apply. */
  readonly onFalse?: number;
  readonly typeCheck?: WrittenBranch['typeCheck'];
  readonly warnings?: readonly string[];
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
  let next = decision.fallback;
  for (let i = decision.branches.length - 1; i >= 0; i--) {
    const { written: own, lookup, keys } = decision.branches[i];
    const subject = own && lookup && subjectText(own, /^(variable|global)$/.test(unlocated(lookup.subject).kind));
    const shown = lookup?.rules === 'name' ? keys?.map((key) => lexical(fromExpanded(String(key)))) : keys;
    compiled.set(own, { subject, keys: shown, onFalse: next && indexes.get(next) });
    if (!lookup || decision.branches[i - 1]?.lookup !== lookup) next = own;
  }
  const branches = written.branches.map(
    (branch): BranchRecord => ({
      line: places.of(branch.span).line,
      test: testText(branch),
      status: branch.dead?.status ?? 'live',
      reason: branch.dead?.reason,
      implicit: branch.implicit,
      ...compiled.get(branch),
      typeCheck: branch.typeCheck,
      warnings: branch.warnings.length > 0 ? branch.warnings : undefined,
      hits: hits?.(branch),
    }),
  );
  const subject = branches.find((branch) => branch.subject)?.subject;
  return {
    kind: written.kind,
    ...places.of(written.span),
    strategy: strategyOf(decision.branches),
    subject,
    notSwitch: written.notSwitch,
    branches,
  };
}

/** The decisions of a freshly compiled program, as its code makes them. If it counts, with their hits so far. */
export function decisionsOf(link: Link, displayName: DisplayName): DecisionRecord[] {
  const program = link.program as GeneratedProgram;
  const places = new Places(displayName);
  const hits = program.counts
    ? (branch: WrittenBranch): number => link.counter(program.counter(branch)).hits
    : undefined;
  const records = new Map<WrittenDecision, DecisionRecord>();
  for (const unit of program.compilation.units.filter(({ derived }) => !derived)) {
    visit(program.optimizer.decided(unit), (part) => {
      if (part.kind === 'decision' && part.written)
        records.set(part.written, describe(part, part.written, places, hits));
    });
  }
  return mergeDecisions([[...records.values()]]);
}

/** One record for each place, with the hits added up: a module can be imported twice, and a batch has many runs. */
export function mergeDecisions(lists: readonly (readonly DecisionRecord[])[]): DecisionRecord[] {
  const merged = new Map<string, DecisionRecord>();
  for (const record of lists.flat()) {
    const key = `${record.line}:${record.column}:${record.file}`;
    const known = merged.get(key);
    if (!known) merged.set(key, structuredClone(record));
    for (const [i, branch] of known?.branches.entries() ?? []) {
      if (branch.hits !== undefined) branch.hits += record.branches[i]?.hits ?? 0;
    }
  }
  return [...merged.values()].sort(byPlace);
}
