import { normalizeSpace } from '../../xml/characters.ts';
import type { BranchRecord, DecisionRecord, WarningRecord } from './records.ts';

const WIDEST_TEST = 48;

export function kindOf({ kind }: DecisionRecord): string {
  return kind.startsWith('xpath-') ? `${kind.slice('xpath-'.length)} expression` : `xsl:${kind}`;
}

export function titleOf(decision: DecisionRecord): string {
  const { kind, strategy, subject } = decision;
  return `${kindOf(decision)}: ${strategy}${strategy === 'switch' || kind === 'switch' ? ` on ${subject}` : ''}`;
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

/** What to call the two edges that leave a test. */
export function answersOf({ kind }: DecisionRecord): [yes: string, no: string] {
  if (kind === 'switch') return ['equal', 'not equal'];
  return kind === 'xpath-otherwise' ? ['not empty', 'empty'] : ['true', 'false'];
}

export function remarksOn({ warnings = [], notes = [] }: BranchRecord): string[] {
  return [...warnings.map((text) => `warning: ${text}`), ...notes.map((text) => `note: ${text}`)];
}

export function warningText({ file, line, column, code, message }: WarningRecord): string {
  return `${file}:${line}:${column}: warning ${code}: ${message}`;
}

function outcomeOf(branch: BranchRecord, decision: DecisionRecord): string {
  if (branch.status !== 'live') return `${branch.status}: ${branch.reason}`;
  if (branch.onFalse === undefined) return branch.implicit ? 'does nothing' : 'runs';
  const next = decision.branches[branch.onFalse];
  const otherwise = next.implicit ? 'end' : `line ${next.line}`;
  if (branch.keys) return `${branch.subject} is ${keysOf(branch)} → runs; no key → ${otherwise}`;
  const [yes, no] = answersOf(decision);
  return `${yes} → runs; ${no} → ${otherwise}`;
}

/** Keeps a stylesheet's control characters from acting on a terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function linesOf(decision: DecisionRecord): string[] {
  const branches = decision.branches.filter(
    ({ implicit, hits, warnings }) => !implicit || hits !== undefined || warnings,
  );
  const widest = (text: (branch: BranchRecord) => string): number =>
    branches.reduce((most, each) => Math.max(most, text(each).length), 0);
  const [lineWidth, hitsWidth] = [widest(({ line }) => `${line}`), widest(({ hits }) => `${hits}`)];
  const testWidth = Math.min(WIDEST_TEST, widest(labelOf));
  const rows = branches.flatMap((branch) => {
    const hits = branch.hits === undefined ? '' : `${String(branch.hits).padStart(hitsWidth)}×  `;
    const notes = [outcomeOf(branch, decision), typeCheckOf(branch)].filter((note) => note).join('; ');
    const row = `  ${String(branch.implicit ? '' : branch.line).padStart(lineWidth)} │ ${hits}${labelOf(branch).padEnd(testWidth)}  ${notes}`;
    return [row, ...remarksOn(branch).map((remark) => `  ${' '.repeat(lineWidth)} │   ${remark}`)];
  });
  const head = `${decision.file}:${decision.line}:${decision.column}: ${titleOf(decision)}`;
  return [head, ...rows, ...(decision.notSwitch ? [`  not one switch: ${decision.notSwitch}`] : [])];
}

export function decisionsAsText(decisions: readonly DecisionRecord[], warnings: readonly WarningRecord[]): string {
  const blocks = decisions.length === 0 ? [['The stylesheet has no decisions.']] : decisions.map(linesOf);
  if (warnings.length > 0) blocks.push(warnings.map(warningText));
  return blocks.map((lines) => `${lines.map(printable).join('\n')}\n`).join('\n');
}
