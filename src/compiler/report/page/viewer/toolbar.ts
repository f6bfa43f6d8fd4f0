import { button, html, span } from './dom.ts';
import { FILTERS, type Filter, Query } from './query.ts';
import type { Report } from './report.ts';
import { number } from './words.ts';

function toggleColours(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
}

/** The title, the search field and the filters. */
export class Toolbar {
  readonly element: HTMLElement;
  readonly search = html('input', {
    type: 'search',
    placeholder: 'Search tests, templates and files',
    'aria-label': 'Search decisions',
    spellcheck: 'false',
  });
  query = new Query();
  readonly #buttons = new Map<Filter, HTMLElement>();

  constructor(
    private readonly report: Report,
    private readonly onChange: () => void,
  ) {
    const { title, counted } = report.data;
    for (const filter of FILTERS.filter(({ needsRun }) => counted || !needsRun)) {
      this.#buttons.set(
        filter,
        button({}, () => this.#choose(filter), filter.name, span('count')),
      );
    }
    this.search.addEventListener('input', () => this.#choose(this.query.filter));
    const key = (name: string): HTMLElement => html('kbd', {}, name);
    this.element = html(
      'header',
      { class: 'toolbar' },
      html('h1', { title }, span('quiet', 'Decisions in '), title.replace(/^.*[/\\]/, '')),
      this.search,
      span('keys quiet', key('/'), ' search ', key('j'), key('k'), ' next, previous ', key('o'), ' overview'),
      button(
        { class: 'colours', 'aria-label': 'Switch between light and dark', title: 'Light or dark' },
        toggleColours,
      ),
      html('div', { class: 'filters', role: 'group', 'aria-label': 'Filters' }, [...this.#buttons.values()]),
    );
    this.#showCounts();
  }

  clear(): void {
    this.search.value = '';
    this.#choose(FILTERS[0]);
  }

  #choose(filter: Filter): void {
    this.query = new Query(this.search.value, filter);
    this.#showCounts();
    this.onChange();
  }

  #showCounts(): void {
    const found = new Query(this.query.text).select(this.report.decisions);
    for (const [filter, element] of this.#buttons) {
      element.ariaPressed = String(filter === this.query.filter);
      element.children[0].textContent = number(found.filter(filter.accepts).length);
    }
  }
}
