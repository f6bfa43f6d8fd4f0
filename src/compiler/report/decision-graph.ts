import { answersOf, keysOf, labelOf, remarksOn, titleOf, typeCheckOf, warningText } from './decision-text.ts';
import type { BranchRecord, DecisionRecord, WarningRecord } from './records.ts';

const LONGEST_LINE = 120;

/** A Graphviz string. There a backslash begins an escape and an ampersand an entity, so both are escaped too. */
function label(...lines: (string | undefined)[]): string {
  const escaped = (line: string): string => {
    const characters = [...line.replace(/\p{Cc}/gu, ' ')];
    const short =
      characters.length > LONGEST_LINE ? `${characters.slice(0, LONGEST_LINE).join('')}…` : characters.join('');
    return short.replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;');
  };
  return `"${lines.flatMap((line) => (line ? [escaped(line)] : [])).join('\\n')}"`;
}

/** A sheet of remarks, in lines of no more than about 60 characters. */
function remarkNode(id: string, remarks: readonly string[]): string {
  const lines = remarks.flatMap((remark) => remark.match(/\S.{0,60}(?=\s|$)|\S{1,60}/gsu) ?? []);
  return `${id} [label=${label(...lines)}, shape=note, fillcolor="#fdf3d0"];`;
}

function bodyNode(id: string, branch: BranchRecord): string {
  const hits = branch.hits === undefined ? undefined : `ran ${branch.hits}×`;
  const name = branch.implicit ? 'nothing' : `${branch.test === null ? 'otherwise, ' : ''}line ${branch.line}`;
  return `${id} [label=${label(name, typeCheckOf(branch), hits)}, fillcolor="${branch.hits === 0 ? '#fbe3e0' : '#e3f1df'}"];`;
}

function statementsOf(decision: DecisionRecord, prefix: string): string[] {
  const { branches } = decision;
  const entry = (i: number): string => `${prefix}_${branches[i].onFalse === undefined ? 'body' : 'test'}${i}`;
  const [yes, no] = answersOf(decision);
  const statements: string[] = [];
  let lookup = -1;
  for (const [i, branch] of branches.entries()) {
    const [test, body] = [`${prefix}_test${i}`, `${prefix}_body${i}`];
    const remarks = remarksOn(branch);
    if (remarks.length > 0) {
      statements.push(
        remarkNode(`${body}_remarks`, remarks),
        `${body} -> ${body}_remarks [style=dotted, arrowhead=none];`,
      );
    }
    if (branch.status !== 'live') {
      const text = label(labelOf(branch), `${branch.status}: ${branch.reason}`);
      if (!branch.implicit) statements.push(`${body} [label=${text}, style=dashed, color=gray50, fontcolor=gray40];`);
      continue;
    }
    statements.push(bodyNode(body, branch));
    if (branch.onFalse === undefined) continue;
    const continuesSwitch = branch.keys && branches[lookup]?.keys && branches[lookup].onFalse === branch.onFalse;
    if (!continuesSwitch) {
      lookup = i;
      statements.push(
        `${test} [label=${label(branch.keys ? `look up ${branch.subject}` : labelOf(branch))}, shape=${branch.keys ? 'hexagon' : 'ellipse'}, fillcolor="#e4ecf7"];`,
      );
      statements.push(
        `${test} -> ${entry(branch.onFalse)} [label=${branch.keys ? '"no key"' : label(no)}, style=dashed];`,
      );
    }
    statements.push(`${prefix}_test${lookup} -> ${body} [label=${label(branch.keys ? keysOf(branch) : yes)}];`);
  }
  return [`label=${label(`${decision.file}:${decision.line}`, titleOf(decision), decision.notSwitch)};`, ...statements];
}

export function decisionsAsDot(decisions: readonly DecisionRecord[], warnings: readonly WarningRecord[]): string {
  const clusters = decisions.flatMap((decision, i) => [
    `  subgraph cluster_${i} {`,
    ...statementsOf(decision, `d${i}`).map((statement) => `    ${statement}`),
    '  }',
  ]);
  const defaults = [
    'graph [rankdir=LR, fontname=Helvetica, fontsize=11, color=gray70, labeljust=l];',
    'node [fontname=Helvetica, fontsize=11, shape=box, style=filled];',
    'edge [fontname=Helvetica, fontsize=10];',
  ];
  const others = warnings.map((warning, i) => `  ${remarkNode(`warning${i}`, [warningText(warning)])}`);
  return ['digraph decisions {', ...defaults.map((line) => `  ${line}`), ...clusters, ...others, '}', ''].join('\n');
}
