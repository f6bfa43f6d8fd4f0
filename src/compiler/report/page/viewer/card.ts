import { kindOf } from '../../decision-text.ts';
import type { CodeRange } from '../data.ts';
import { badges, timesReached } from './badges.ts';
import { type Content, html, span } from './dom.ts';
import { drawing } from './drawing.ts';
import type { Decision, Report } from './report.ts';
import { plural, sentence } from './words.ts';

const JAVASCRIPT_TOKEN =
  /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|(?<![.\w])(if|else|switch|case|break|continue|const|let|for|return|try|catch|throw)\b/g;

function highlighted(code: string): Content {
  return code
    .split(JAVASCRIPT_TOKEN)
    .map((part, i) => part && (i % 3 === 0 ? part : span(i % 3 === 1 ? 'value' : 'xslt', part)));
}

function codeOf({ script, from, to }: CodeRange, { data }: Report): string {
  const lines = data.scripts[script].split('\n').slice(from, to);
  const indent = lines[0]?.search(/[^\t]/);
  return lines.map((line) => line.replace(/^\t+/, (tabs) => tabs.slice(indent))).join('\n');
}

/** A `details` element whose content is made when it is first opened: a module can have hundreds. */
function folded(className: string, summary: Content, content: () => Content, isOpen = false): HTMLDetailsElement {
  const details = html('details', { class: className }, html('summary', {}, summary));
  const fill = (): void => {
    if (details.open && details.children.length === 1) details.append(html('div', {}, content()));
  };
  details.addEventListener('toggle', fill);
  details.open = isOpen;
  fill();
  return details;
}

function note(className: string, heading: string, text: string): HTMLElement {
  return html('li', { class: className }, html('b', {}, heading), ' ', text);
}

/** Why the decision is not a switch, and what would make it one. */
export function adviceNotes({ advice, notSwitch }: Decision): Content {
  const reason = advice?.reason ?? notSwitch;
  return [
    reason && note('', 'Not one switch', sentence(reason)),
    advice?.rewrite && note('rewrite', 'Rewrite', sentence(advice.rewrite)),
  ];
}

export function warningNotes({ branches }: Decision): Content {
  return branches.map(({ line, warnings = [] }) =>
    warnings.map((text) => note('warning', `Line ${line}`, sentence(text))),
  );
}

function schemaNotes({ branches }: Decision): Content {
  return branches.map(({ line, notes = [] }) => notes.map((text) => note('', `Line ${line}`, sentence(text))));
}

/** Says why branches were pruned, unless a warning has given the reason already. */
function pruningNotes({ branches }: Decision): Content {
  return branches.map(({ line, implicit, status, reason, warnings = [] }) => {
    if (!reason || implicit || warnings.some((text) => text.includes(reason))) return undefined;
    return note('', `Line ${line}`, `${status === 'pruned' ? 'Pruned' : 'Unreachable'}: ${reason}.`);
  });
}

const TYPE_CHECKS = [
  ['dropped', 'Check dropped', 'Always'],
  ['kept', 'Check kept', 'Not known to be'],
  ['fails', 'Check fails', 'Never'],
] as const;

function typeCheckNotes({ live }: Decision): Content {
  return TYPE_CHECKS.map(([outcome, heading, words]) => {
    const branches = live.filter(({ typeCheck }) => typeCheck?.outcome === outcome);
    if (branches.length === 0) return undefined;
    const places = branches.map(({ line, implicit }) => (implicit ? 'the empty result' : `line ${line}`));
    const where = branches.length === live.length ? 'every branch' : places.join(', ');
    return note(outcome === 'fails' ? 'warning' : '', heading, `${words} ${branches[0].typeCheck?.type}: ${where}.`);
  });
}

function body(decision: Decision, report: Report): Content {
  const { code } = decision;
  const notes = html(
    'ul',
    { class: 'notes' },
    warningNotes(decision),
    schemaNotes(decision),
    pruningNotes(decision),
    typeCheckNotes(decision),
    adviceNotes(decision),
  );
  return [
    html('div', { class: 'drawing' }, drawing(decision, report)),
    notes.children.length > 0 && notes,
    code &&
      code.to > code.from &&
      folded('code', ['JavaScript ', span('quiet', plural(code.to - code.from, 'line'))], () =>
        html('pre', { tabindex: 0 }, highlighted(codeOf(code, report))),
      ),
  ];
}

/** A line about a decision, which opens to show how it was compiled. */
export function card(decision: Decision, report: Report, isOpen: boolean): HTMLDetailsElement {
  const { kind, strategy, subject } = decision;
  const summary = [
    span('kind', kindOf(decision), (strategy === 'switch' || kind === 'switch') && [' on ', html('code', {}, subject)]),
    badges(decision, report),
    timesReached(decision, report),
  ];
  return folded('card', summary, () => body(decision, report), isOpen);
}
