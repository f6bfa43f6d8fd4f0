import { html, meter, span } from './dom.ts';
import type { Query } from './query.ts';
import { coverageOf, type Module, type Report } from './report.ts';
import { linkTo } from './route.ts';
import { number, percent } from './words.ts';

/** The list of modules, each with how many of its decisions match the query. */
export class Sidebar {
  readonly element: HTMLElement;
  readonly #overview = html('a', { href: '#' }, span('name', 'Overview'));
  readonly #links: readonly HTMLElement[];

  constructor(private readonly report: Report) {
    this.#links = report.modules.map((module) => {
      const [covered, live] = coverageOf(module.decisions);
      const isCovered = report.data.counted && live > 0;
      const title = isCovered ? `${module.file}: ${percent(covered, live)} of its branches ran` : module.file;
      return html(
        'a',
        { href: linkTo(module), title },
        span('name', module.name),
        span('count'),
        isCovered && meter(covered, live),
      );
    });
    this.element = html('nav', { 'aria-label': 'Modules' }, this.#overview, html('h2', {}, 'Modules'), this.#links);
  }

  update(query: Query, current: Module | undefined): void {
    this.#overview.ariaCurrent = current ? null : 'page';
    for (const module of this.report.modules) {
      const link = this.#links[module.index];
      const { length } = query.select(module.decisions);
      link.children[1].textContent = length === 0 ? '' : number(length);
      link.hidden = length === 0 && !query.isEmpty && module !== current;
      link.ariaCurrent = module === current ? 'page' : null;
      if (module === current) link.scrollIntoView({ block: 'nearest' });
    }
  }
}
