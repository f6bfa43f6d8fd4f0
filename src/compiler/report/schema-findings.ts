import type { Link } from '../../runtime/link.ts';
import type { GeneratedProgram } from '../codegen/program.ts';
import type { Finding } from '../ir/schema-finding.ts';
import { decisionsOf } from './decisions.ts';
import { byPlace, type DisplayName, Places, placeKey } from './places.ts';
import type { BranchRecord, DecisionRecord, WarningRecord } from './records.ts';

export interface Dump {
  readonly decisions: readonly DecisionRecord[];
  /** The warnings from the schema that belong to no branch. */
  readonly warnings: readonly WarningRecord[];
}

export function findingsOf(link: Link): readonly Finding[] {
  return (link.program as GeneratedProgram).compilation.options.schemaAdvice?.() ?? [];
}

/** The decisions of a freshly compiled program, with what the schema of its input says of each branch. */
export function dumpOf(link: Link, displayName: DisplayName): Dump {
  const decisions = decisionsOf(link, displayName);
  const places = new Places(displayName);
  const branches = new Map<string, BranchRecord>();
  for (const { file, branches: own } of decisions) {
    // The false side of an xsl:if has the same place as its true side. In reverse, the true side wins, and gets the
    // findings.
    for (const branch of own.toReversed()) branches.set(placeKey({ ...branch, file }), branch);
  }
  const warnings: WarningRecord[] = [];
  for (const { code, message, hint, span, branch: branchSpan } of findingsOf(link)) {
    const text = hint ? `${message}; ${hint}` : message;
    const branch = branchSpan && branches.get(placeKey(places.of(branchSpan)));
    const list = code ? 'warnings' : 'notes';
    if (branch) branch[list] = [...(branch[list] ?? []), text];
    else if (code) warnings.push({ ...places.of(span), code, message: text });
  }
  return { decisions, warnings: warnings.sort(byPlace) };
}
