import { html } from './dom.ts';
import { ModuleView } from './module-view.ts';
import { overview } from './overview.ts';
import { Report } from './report.ts';
import { linkToDecision, type Route, routeOf } from './route.ts';
import { Sidebar } from './sidebar.ts';
import { Toolbar } from './toolbar.ts';

const report = new Report(JSON.parse(document.getElementById('data')?.textContent ?? ''));
const toolbar = new Toolbar(report, () => go('#'));
const sidebar = new Sidebar(report);
const main = html('main', { tabindex: -1 });
let shown: string | undefined;
let route: Route = {};
let view: ModuleView | undefined;

function render(): void {
  shown = location.hash;
  route = routeOf(shown, report);
  const { module } = route;
  if (module && module !== view?.module) view = new ModuleView(module, report);
  const content = module && view ? view.element : overview(report, toolbar.query);
  if (!content.isConnected) {
    const hadFocus = main.contains(document.activeElement) || document.activeElement === document.body;
    main.replaceChildren(content);
    main.scrollTo(0, 0);
    if (hadFocus) main.focus();
  }
  if (module) view?.show(route);
  sidebar.update(toolbar.query, module);
  document.title = `${module?.name ?? 'Decisions'} · ${report.data.title}`;
}

function go(fragment: string): void {
  if (fragment !== (location.hash || '#')) location.hash = fragment;
  render();
}

/** Goes to the next or the previous of the decisions that match the query. */
function step(direction: 1 | -1): void {
  const { module, line = 0, column = 0 } = route;
  const matching = toolbar.query.select(report.decisions);
  const next = (direction === 1 ? matching : matching.reverse()).find(
    (each) => !module || direction * (each.module.index - module.index || each.line - line || each.column - column) > 0,
  );
  if (next) go(linkToDecision(next));
}

const SHORTCUTS = new Map<string, () => void>([
  ['/', () => toolbar.search.select()],
  ['j', () => step(1)],
  ['k', () => step(-1)],
  ['o', () => go('#')],
  ['Escape', () => toolbar.clear()],
]);

const SHORTCUTS_IN_SEARCH = new Map<string, () => void>([
  ['Enter', () => step(1)],
  ['Escape', () => toolbar.clear()],
]);

document.addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const action = (event.target === toolbar.search ? SHORTCUTS_IN_SEARCH : SHORTCUTS).get(event.key);
  if (!action) return;
  event.preventDefault();
  action();
});

// In a frame that was given the page as `srcdoc`, the browser would resolve a fragment against the outer page.
document.addEventListener('click', (event) => {
  const fragment = (event.target as Element).closest('a')?.getAttribute('href');
  if (!fragment || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(fragment);
});

addEventListener('hashchange', () => {
  if (location.hash !== shown) render();
});

document.body.append(toolbar.element, sidebar.element, main);
render();
