import { answersOf, keysOf, labelOf } from '../../decision-text.ts';
import type { BranchRecord } from '../../records.ts';
import { type Content, svg } from './dom.ts';
import { type Decision, type Report, sharesLookup } from './report.ts';
import { linkTo } from './route.ts';
import { shortened, times } from './words.ts';

/** The width of a character of the drawing's fixed-width font, and other sizes, in pixels. */
const CHARACTER = 7.3;
const BOX = 24;
const PADDING = 10;
const ARROW = 6;
/** The x of the vertical line that the false edges run down. */
const SPINE = 22;
/** The height of a row that a false edge leads to, and of any other. */
const STEP = 46;
const CLOSE_STEP = 30;
const LONGEST_TEST = 56;
const LONGEST_KEYS = 32;

/** `key` is a branch that shares the lookup of the one above it. */
type Role = 'test' | 'lookup' | 'key' | 'last' | 'dead';

interface Row {
  readonly branch: BranchRecord;
  readonly role: Role;
  readonly y: number;
  /** The labels of the node at the left, and of the edge that leaves it to the right. */
  readonly question: string;
  readonly answer: string;
}

function roleOf(branch: BranchRecord, liveBefore: BranchRecord | undefined): Role {
  if (branch.status !== 'live') return 'dead';
  if (branch.onFalse === undefined) return 'last';
  if (!branch.keys) return 'test';
  return sharesLookup(branch, liveBefore) ? 'key' : 'lookup';
}

function questionOf(branch: BranchRecord, role: Role): string {
  if (role === 'lookup') return `look up ${branch.subject}`;
  if (role === 'key') return '';
  return branch.implicit ? 'otherwise' : labelOf(branch);
}

function rowsOf(decision: Decision): Row[] {
  const [yes] = answersOf(decision);
  const rows: Row[] = [];
  let live: BranchRecord | undefined;
  for (const branch of decision.branches) {
    if (branch.implicit && branch.status !== 'live') continue;
    const role = roleOf(branch, live);
    const above = rows.at(-1);
    const isClose = role === 'key' || role === 'dead' || !live;
    const y = above ? above.y + (isClose ? CLOSE_STEP : STEP) : BOX / 2 + 1;
    const question = questionOf(branch, role);
    rows.push({ branch, role, y, question, answer: branch.keys ? keysOf(branch) : role === 'test' ? yes : '' });
    if (role !== 'dead') live = branch;
  }
  return rows;
}

function widthOf(text: string, most: number): number {
  return Math.ceil(Math.min([...text].length, most) * CHARACTER) + 2 * PADDING;
}

function label(x: number, y: number, text: string, most: number, className?: string): SVGElement {
  const shown = shortened(text, most);
  return svg('text', { x, y, class: className }, shown, shown !== text && svg('title', {}, text));
}

function arrowRight(path: string, x: number, y: number, className: string): SVGElement {
  return svg(
    'g',
    { class: `edge ${className}` },
    svg('path', { d: `${path} H${x - ARROW}` }),
    svg('polygon', { class: 'head', points: `${x},${y} ${x - ARROW},${y - 3.5} ${x - ARROW},${y + 3.5}` }),
  );
}

/** Tests stand below each other, joined by their false edges. True edges lead right, to the branches. */
class Drawing {
  readonly #rows: readonly Row[];
  /** Where the questions end, and where the branches begin and end. */
  readonly #fork: number;
  readonly #left: number;
  readonly #right: number;

  constructor(
    private readonly decision: Decision,
    private readonly report: Report,
  ) {
    this.#rows = rowsOf(decision);
    const widest = (width: (row: Row) => number): number =>
      this.#rows.reduce((most, row) => Math.max(most, width(row)), 0);
    const indent = this.#rows.some(({ role }) => role === 'dead') ? 2 * SPINE : 0;
    this.#fork =
      widest(({ question, role }) => widthOf(question, LONGEST_TEST) + (role === 'dead' ? indent : 0)) + 2 * PADDING;
    this.#left = this.#fork + widest(({ answer }) => widthOf(answer, LONGEST_KEYS)) + 2 * PADDING;
    this.#right = this.#left + widest(({ branch }) => widthOf(this.#resultText(branch).join('  '), LONGEST_TEST));
  }

  draw(): SVGElement {
    const parts: Content[] = [];
    let asking: Row | undefined;
    for (const row of this.#rows) {
      if (row.role === 'dead') {
        parts.push(this.#dead(row));
        continue;
      }
      if (row.role !== 'key') {
        parts.push(asking && this.#falseEdge(asking, row), this.#question(row));
        asking = row;
      }
      parts.push(this.#trueEdge(asking as Row, row), this.#result(row));
    }
    const [width, height] = [this.#right + 2, (this.#rows.at(-1)?.y ?? 0) + BOX / 2 + 2];
    return svg('svg', { width, height, role: 'group', 'aria-label': 'How a branch is chosen' }, parts);
  }

  #question({ role, y, question }: Row): Content {
    const [right, top, bottom] = [widthOf(question, LONGEST_TEST), y - BOX / 2, y + BOX / 2];
    const corners = `1,${y} 8,${top} ${right - 7},${top} ${right},${y} ${right - 7},${bottom} 8,${bottom}`;
    const shape =
      role === 'lookup'
        ? svg('polygon', { points: corners })
        : svg('rect', { x: 1, y: top, width: right - 1, height: BOX, rx: BOX / 2 });
    return svg('g', { class: `node ${role}` }, shape, label(PADDING, y, question, LONGEST_TEST));
  }

  #falseEdge(from: Row, { y }: Row): Content {
    const end = y - BOX / 2;
    return svg(
      'g',
      { class: 'edge false' },
      svg('path', { d: `M${SPINE},${from.y + BOX / 2} V${end - ARROW}` }),
      svg('polygon', {
        class: 'head',
        points: `${SPINE},${end} ${SPINE - 3.5},${end - ARROW} ${SPINE + 3.5},${end - ARROW}`,
      }),
      svg('text', { x: SPINE + 9, y: end - 10 }, from.role === 'lookup' ? 'no key' : answersOf(this.decision)[1]),
    );
  }

  #trueEdge(from: Row, { y, answer, branch }: Row): Content {
    const turn = this.#fork - PADDING;
    const start = `M${widthOf(from.question, LONGEST_TEST)},${from.y}`;
    const path = y === from.y ? start : `M${turn},${from.y} V${y - 8} q0,8 8,8`;
    const edge = arrowRight(path, this.#left, y, this.report.shade(branch.hits) === 'never' ? 'untaken' : 'true');
    edge.append(label(this.#fork + PADDING / 2, y - 9, answer, LONGEST_KEYS));
    return edge;
  }

  #resultText({ implicit, line, hits, status }: BranchRecord): string[] {
    if (status !== 'live') return [status];
    return [implicit ? 'nothing' : `line ${line}`, this.report.data.counted ? times(hits ?? 0) : ''];
  }

  #result({ branch, y }: Row): Content {
    const [name, hits] = this.#resultText(branch);
    const box = svg(
      'g',
      { class: `node result ${this.report.shade(branch.hits)}` },
      svg('rect', { x: this.#left, y: y - BOX / 2, width: this.#right - this.#left, height: BOX, rx: 4 }),
      svg('text', { x: this.#left + PADDING, y }, name),
      hits !== '' && svg('text', { x: this.#right - PADDING, y, class: 'hits' }, hits),
    );
    return branch.implicit ? box : svg('a', { href: linkTo(this.decision.module, branch.line) }, box);
  }

  /** A branch that cannot run. It is drawn beside the edges, since none leads to it. */
  #dead({ branch, y, question }: Row): Content {
    return svg(
      'g',
      { class: 'node dead' },
      svg('rect', { x: 2 * SPINE, y: y - BOX / 2, width: widthOf(question, LONGEST_TEST), height: BOX, rx: BOX / 2 }),
      label(2 * SPINE + PADDING, y, question, LONGEST_TEST, 'struck'),
      svg('text', { x: this.#left + PADDING, y }, branch.status),
    );
  }
}

export function drawing(decision: Decision, report: Report): SVGElement {
  return new Drawing(decision, report).draw();
}
