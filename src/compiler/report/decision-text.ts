import { normalizeSpace } from '../../xml/characters.ts';
import type { BranchRecord, DecisionRecord } from './decisions.ts';

const WIDEST_TEST = 48;

export function titleOf({ kind, strategy, subject }: DecisionRecord): string {
  const name = kind === 'xpath-if' ? 'if expression' : `xsl:${kind}`;
  return `${name}: ${strategy}${strategy === 'switch' ? ` on ${subject}` : ''}`;
}

export function labelOf({ test, implicit }: BranchRecord): string {
  return test === null ? (implicit ? '(no branch)' : 'otherwise') : normalizeSpace(test);
}

export function keysOf({ keys = [] }: BranchRecord): string {
  return keys.map((key) => (typeof key === 'string' ? JSON.stringify(key) : key)).join(', ');
}

export function typeCheckOf({ typeCheck }: BranchRecord): string | undefined {
  if (!typeCheck) return undefined;
  return typeCheck.outcome === 'fails' ? `never ${typeCheck.type}` : `check for ${typeCheck.type} ${typeCheck.outcome}`;
}

function outcomeOf(branch: BranchRecord, { branches }: DecisionRecord): string {
  if (branch.status !== 'live') return `${branch.status}: ${branch.reason}`;
  if (branch.onFalse === undefined) return branch.implicit ? 'does nothing' : 'runs';
  const next = branches[branch.onFalse];
  const otherwise = next.implicit ? 'end' : `line ${next.line}`;
  return branch.keys
    ? `${branch.subject} is ${keysOf(branch)} → runs; no key → ${otherwise}`
    : `true → runs; false → ${otherwise}`;
}

/** Keeps a stylesheet's control characters from acting on a terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function linesOf(decision: DecisionRecord): string[] {
  const branches = decision.branches.filter(({ implicit, hits }) => !implicit || hits !== undefined);
  const widest = (text: (branch: BranchRecord) => string): number =>
    branches.reduce((most, each) => Math.max(most, text(each).length), 0);
  const [lineWidth, hitsWidth] = [widest(({ line }) => `${line}`), widest(({ hits }) => `${hits}`)];
  const testWidth = Math.min(WIDEST_TEST, widest(labelOf));
  const rows = branches.flatMap((branch) => {
    const hits = branch.hits === undefined ? '' : `${String(branch.hits).padStart(hitsWidth)}×  `;
    const notes = [outcomeOf(branch, decision), typeCheckOf(branch)].filter((note) => note).join('; ');
    const row = `  ${String(branch.implicit ? '' : branch.line).padStart(lineWidth)} │ ${hits}${labelOf(branch).padEnd(testWidth)}  ${notes}`;
    return [row, ...(branch.warnings ?? []).map((warning) => `  ${' '.repeat(lineWidth)} │   warning: ${warning}`)];
  });
  const head = `${decision.file}:${decision.line}:${decision.column}: ${titleOf(decision)}`;
  return [head, ...rows, ...(decision.notSwitch ? [`  not one switch: ${decision.notSwitch}`] : [])];
}

export function decisionsAsText(decisions: readonly DecisionRecord[]): string {
  if (decisions.length === 0) return 'The stylesheet has no decisions.\n';
  return decisions.map((decision) => `${linesOf(decision).map(printable).join('\n')}\n`).join('\n');
}
