import { card } from './card.ts';
import { button, type Content, html, span } from './dom.ts';
import { scanMarkup } from './markup.ts';
import { coverageOf, type Decision, type Module, type Report } from './report.ts';
import type { Route } from './route.ts';
import { shadingOf } from './shading.ts';
import { number, plural, times } from './words.ts';

/** In a module with no more decisions than this, they are all open from the start. */
const FEW_DECISIONS = 8;
/** Lines are grouped in blocks, so that the browser lays out only those that are in sight. */
const LINES_IN_BLOCK = 100;
const DEEPEST_CARD = 24;

function legend({ data }: Report): Content {
  const entry = (text: string, ...shades: string[]): Content =>
    span(
      'key',
      shades.map((shade) => span(`swatch ${shade}`)),
      text,
    );
  return (
    data.counted &&
    span(
      'legend',
      entry('ran', 'heat-1', 'heat-2', 'heat-3', 'heat-4'),
      entry('never ran', 'never'),
      entry('never reached', 'unreached'),
    )
  );
}

/** One module's source, with a card above each decision. */
export class ModuleView {
  readonly element: HTMLElement;
  readonly #lines: HTMLElement[];
  readonly #cards = new Map<Decision, HTMLDetailsElement>();

  constructor(
    readonly module: Module,
    private readonly report: Report,
  ) {
    this.#lines = this.#sourceLines();
    const source = html('div', { class: report.data.counted ? 'source counted' : 'source' });
    for (let at = 0; at < this.#lines.length; at += LINES_IN_BLOCK) {
      source.append(html('div', { class: 'block' }, this.#lines.slice(at, at + LINES_IN_BLOCK)));
    }
    for (const decision of module.decisions) {
      const element = card(decision, report, module.decisions.length <= FEW_DECISIONS);
      this.#cards.set(decision, element);
      const row = html(
        'div',
        { class: 'lens', style: `--indent: ${Math.min(decision.column - 1, DEEPEST_CARD)}ch` },
        element,
      );
      // A stylesheet that was given as a tree has no text.
      const line = this.#lines[decision.line - 1];
      if (line) line.before(row);
      else source.append(row);
    }
    this.element = html('article', {}, this.#heading(), source);
  }

  /** Brings a line or a decision into sight. */
  show({ line, column }: Route): void {
    this.element.querySelector('.target')?.classList.remove('target');
    const decision = this.module.decisions.find((each) => each.line === line && each.column === column);
    const details = decision && this.#cards.get(decision);
    const target = details ?? this.#lines[(line ?? 0) - 1];
    if (!target) {
      this.element.scrollIntoView();
      return;
    }
    target.classList.add('target');
    if (details) details.open = true;
    target.scrollIntoView({ block: details ? 'start' : 'center' });
    details?.querySelector('summary')?.focus({ preventScroll: true });
  }

  #heading(): HTMLElement {
    const { name, file, decisions } = this.module;
    const [covered, live] = coverageOf(decisions);
    const ran =
      this.report.data.counted && live > 0 && `, ${number(covered)} of ${plural(live, 'branch', 'branches')} ran`;
    const setOpen = (isOpen: boolean) => (): void => {
      for (const details of this.#cards.values()) details.open = isOpen;
    };
    return html(
      'header',
      { class: 'module' },
      html('h2', { title: file }, name),
      span('quiet', plural(decisions.length, 'decision'), ran),
      legend(this.report),
      decisions.length > 0 &&
        span('actions', button({}, setOpen(true), 'Open all'), button({}, setOpen(false), 'Close all')),
    );
  }

  #sourceLines(): HTMLElement[] {
    const markup = scanMarkup(this.module.text);
    const shading = shadingOf(this.module, markup, this.report);
    const contents = Array.from({ length: markup.tokens.at(-1)?.line ?? 0 }, (): Content[] => []);
    for (const [i, { text, kind, line }] of markup.tokens.entries()) {
      const className = `${kind} ${shading.tokens[i] ?? ''}`.trim();
      contents[line - 1].push(className ? span(className, text) : text);
    }
    return contents.map((content, i) => {
      const hits = shading.hits[i + 1];
      return html(
        'div',
        { class: `line ${shading.lines[i + 1] ?? ''}`, 'data-line': i + 1 },
        hits !== undefined &&
          html('span', { class: hits ? 'hits' : 'hits zero', title: `ran ${plural(hits, 'time')}` }, times(hits)),
        html('code', {}, content),
      );
    });
  }
}
