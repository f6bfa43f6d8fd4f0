import type { Decision, Module, Report } from './report.ts';

/** What the address's fragment asks for. With no module, that is the overview. */
export interface Route {
  readonly module?: Module;
  readonly line?: number;
  /** With a column, the place is that of a decision. */
  readonly column?: number;
}

/**
 * A link to a module or a place in it. It uses names and lines, not indexes, so it stays good when the page is written
 * again.
 */
export function linkTo({ name }: Module, ...place: number[]): string {
  return `#${[encodeURIComponent(name), ...place].join(':')}`;
}

export function linkToDecision({ module, line, column }: Decision): string {
  return linkTo(module, line, column);
}

export function routeOf(fragment: string, { modules }: Report): Route {
  const [name, ...place] = fragment.split(':');
  const [line, column] = place.map(Number);
  return { module: modules.find((module) => linkTo(module) === name), line, column };
}
