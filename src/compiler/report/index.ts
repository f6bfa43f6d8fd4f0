import type { Link } from '../../runtime/link.ts';
import { quote } from '../codegen/javascript.ts';
import type { GeneratedProgram } from '../codegen/program.ts';
import { decisionsAsDot } from './decision-graph.ts';
import { decisionsAsText } from './decision-text.ts';
import { type DisplayName, Places } from './places.ts';
import type { DecisionRecord, WarningRecord } from './records.ts';
import { dumpOf } from './schema-findings.ts';

export { decisionsOf, mergeDecisions } from './decisions.ts';
export { coverageAsLcov } from './lcov.ts';
export type { DecisionRecord, UnitRecord } from './records.ts';
export { mergeUnits, profileAsText, unitsOf } from './units.ts';

export type DumpFormat = 'text' | 'json' | 'dot' | 'html';

/** In JSON, `branches` holds what the author wrote, and the implicit branch stands beside it as `noBranch`. */
function asJson(decision: DecisionRecord): object {
  const noBranch = decision.branches.find(({ implicit }) => implicit);
  const branches = decision.branches.filter((branch) => branch !== noBranch);
  const { status, warnings, hits } = noBranch ?? {};
  return { ...decision, branches, noBranch: noBranch && { status, warnings, hits } };
}

export function formatDecisions(
  decisions: readonly DecisionRecord[],
  format: Exclude<DumpFormat, 'html'>,
  warnings: readonly WarningRecord[] = [],
): string {
  if (format !== 'json') return (format === 'dot' ? decisionsAsDot : decisionsAsText)(decisions, warnings);
  const dump = { decisions: decisions.map(asJson), warnings: warnings.length > 0 ? warnings : undefined };
  return `${JSON.stringify(dump, undefined, 2)}\n`;
}

/** The decisions of a freshly compiled program, in any format. `uri` is that of its principal module. */
export function dumpDecisions(link: Link, format: DumpFormat, displayName: DisplayName, uri: string): string {
  if (format !== 'html') {
    const { decisions, warnings } = dumpOf(link, displayName);
    return formatDecisions(decisions, format, warnings);
  }
  const { decisionsAsHtml }: typeof import('./page/index.ts') = require('./page/index.ts');
  return decisionsAsHtml(link, displayName, displayName(uri));
}

/** All the generated JavaScript of a freshly compiled program, as one script. */
export function generatedCode(link: Link, displayName: DisplayName): string {
  const program = link.program as GeneratedProgram;
  const places = new Places(displayName);
  const parts = ['const units = {};\n'];
  // Generating a unit can add others, which this loop then reaches too.
  for (const { id, label, span } of program.compilation.units) {
    const place = span && places.of(span);
    const title = [label, place && `${place.file}:${place.line}`].filter((part) => part).join(', ');
    const comment = title && `// ${title.replace(/[\s\p{Cc}]+/gu, ' ')}\n`;
    parts.push(
      `${comment}units[${quote(id)}] = (runtime, link) => {\n${program.source(id).replace(/^/gm, '  ')}\n};\n`,
    );
  }
  return parts.join('\n');
}
