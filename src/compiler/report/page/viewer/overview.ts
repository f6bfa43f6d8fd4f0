import { kindOf, labelOf } from '../../decision-text.ts';
import type { UnitRecord } from '../../records.ts';
import { badges, timesReached } from './badges.ts';
import { adviceNotes, warningNotes } from './card.ts';
import { button, type Content, html, meter, span } from './dom.ts';
import type { Query } from './query.ts';
import { coverageOf, type Decision, type Module, type Report, sum } from './report.ts';
import { linkTo, linkToDecision } from './route.ts';
import { number, percent, plural, sentence } from './words.ts';

const FIRST_ROWS = 5;
const MORE_ROWS = 50;
const TESTS_IN_ROW = 6;

function tile(value: string, name: string, detail: Content): HTMLElement {
  return html('div', { class: 'tile' }, html('dt', {}, name), html('dd', {}, html('b', {}, value), detail));
}

function shareTile(name: string, part: number, whole: number): HTMLElement {
  return tile(percent(part, whole), name, [span('quiet', `${number(part)} of ${number(whole)}`), meter(part, whole)]);
}

function tiles({ decisions, modules, data }: Report): HTMLElement {
  const [covered, live] = coverageOf(decisions);
  const all = sum(decisions, ({ branches }) => branches.length);
  const switches = decisions.filter(({ live }) => live.some(({ keys }) => keys));
  const keyed = sum(switches, ({ live }) => live.filter(({ keys }) => keys).length);
  return html(
    'dl',
    { class: 'tiles' },
    tile(number(decisions.length), 'Decisions', span('quiet', `in ${plural(modules.length, 'module')}`)),
    tile(number(switches.length), 'Switches', span('quiet', `in place of ${plural(keyed, 'test')}`)),
    tile(number(all - live), 'Branches pruned', span('quiet', `of ${number(all)}`)),
    data.counted && [
      shareTile('Branches run', covered, live),
      shareTile('Templates, functions run', data.units.filter(({ hits }) => hits).length, data.units.length),
    ],
  );
}

function row(decision: Decision, report: Report, figure: Content, notes?: Content): HTMLElement {
  const { module, line, owner, branches } = decision;
  const tests = branches.filter(({ test }) => test !== null).slice(0, TESTS_IN_ROW);
  return html(
    'li',
    { class: 'row' },
    html(
      'div',
      { class: 'head' },
      html('a', { href: linkToDecision(decision) }, `${module.name}:${line}`),
      badges(decision, report),
      span('quiet owner', kindOf(decision), owner && ` in ${owner}`),
    ),
    span('figure', figure),
    html(
      'div',
      { class: 'tests' },
      tests.map((branch) => html('code', {}, labelOf(branch))),
    ),
    notes && html('ul', { class: 'notes' }, notes),
  );
}

function unitRow(module: Module, { line, name }: UnitRecord): HTMLElement {
  const place = html('a', { href: linkTo(module, line) }, `${module.name}:${line}`);
  return html('li', { class: 'row' }, html('div', { class: 'head' }, place, span('quiet owner', name)));
}

/** A titled list that grows on demand, since there may be thousands of rows. Undefined if it would be empty. */
function section<T>(
  title: string,
  lead: string,
  members: readonly T[],
  rowOf: (member: T) => HTMLElement,
  first = FIRST_ROWS,
): Content {
  if (members.length === 0) return undefined;
  const rows = html('ol', { class: 'rows' });
  const more = button({ class: 'more' }, () => grow(MORE_ROWS)[0].querySelector('a')?.focus());
  function grow(count: number): HTMLElement[] {
    const added = members.slice(rows.children.length, rows.children.length + count).map(rowOf);
    rows.append(...added);
    const left = members.length - rows.children.length;
    more.textContent = `Show more (${number(left)} left)`;
    more.hidden = left === 0;
    return added;
  }
  grow(first);
  const heading = html('h2', {}, title, span('count', number(members.length)));
  return html('section', { 'aria-label': title }, heading, lead && html('p', { class: 'quiet' }, lead), rows, more);
}

function hottestChains(report: Report): Content {
  const chains = report.decisions.filter(({ strategy, work }) => strategy !== 'switch' && work > 0);
  chains.sort((a, b) => b.work - a.work);
  return section('Hottest chains', 'By how many tests they made in all.', chains, (each) =>
    row(each, report, [plural(each.work, 'test'), meter(each.work, chains[0].work)]),
  );
}

function warnings(report: Report): Content {
  const warned = report.decisions.filter((each) => each.warnings.length > 0);
  return section('Warnings', 'These branches may not do what was meant.', warned, (each) =>
    row(each, report, undefined, warningNotes(each)),
  );
}

function otherWarnings({ modules, data }: Report): Content {
  const placed = modules.flatMap((module) =>
    data.warnings.filter(({ file }) => file === module.file).map((warning) => ({ module, ...warning })),
  );
  return section('Other warnings from the schema', '', placed, ({ module, line, message }) =>
    html(
      'li',
      { class: 'row' },
      html('div', { class: 'head' }, html('a', { href: linkTo(module, line) }, `${module.name}:${line}`)),
      html('ul', { class: 'notes' }, html('li', { class: 'warning' }, sentence(message))),
    ),
  );
}

function longChains(report: Report): Content {
  const hasRewrite = ({ advice }: Decision): number => Number(advice?.rewrite !== undefined);
  const chains = report.decisions.filter(({ advice }) => advice);
  chains.sort((a, b) => b.work - a.work || hasRewrite(b) - hasRewrite(a) || b.live.length - a.live.length);
  const lead = 'A chain makes its tests in turn. A switch makes one lookup.';
  return section('Long chains that are not switches', lead, chains, (each) =>
    row(each, report, timesReached(each, report), adviceNotes(each)),
  );
}

function unitsNeverRun({ modules, data }: Report): Content {
  const idle = modules.flatMap((module) => module.units.filter(({ hits }) => !hits).map((unit) => ({ module, unit })));
  const title = 'Templates and functions that never ran';
  return data.counted && section(title, '', idle, ({ module, unit }) => unitRow(module, unit));
}

function listing(title: string, decisions: readonly Decision[], report: Report): Content {
  const rowOf = (each: Decision): HTMLElement =>
    row(each, report, timesReached(each, report), [warningNotes(each), each.advice && adviceNotes(each)]);
  return section(title, '', decisions, rowOf, MORE_ROWS);
}

/** The figures for the whole stylesheet, and the decisions that deserve a look. With a query, those that match it. */
export function overview(report: Report, query: Query): HTMLElement {
  const remark = (text: string): Content => html('p', { class: 'quiet' }, text);
  const content = query.isEmpty
    ? [
        tiles(report),
        !report.data.counted && remark('Run the stylesheet on an input to see how often each branch runs.'),
        hottestChains(report),
        warnings(report),
        otherWarnings(report),
        longChains(report),
        unitsNeverRun(report),
        listing('All decisions', report.decisions, report) ?? remark('The stylesheet has no decisions.'),
      ]
    : (listing('Matching decisions', query.select(report.decisions), report) ?? remark('No decision matches.'));
  return html('article', { class: 'overview' }, content);
}
