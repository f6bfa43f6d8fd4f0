import type { Extent, Markup } from './markup.ts';
import type { Module, Report } from './report.ts';

/** A template, function or branch. */
interface Region {
  readonly line: number;
  readonly column: number;
  readonly shade: string;
  readonly hits?: number;
}

/** The classes that colour a module's source. */
export interface Shading {
  readonly lines: string[];
  /** Classes by token, for a branch that shares its lines with something else. */
  readonly tokens: string[];
  /** The lowest count among what begins on each line, so that a branch that never ran is not hidden. */
  readonly hits: number[];
}

function regionsOf({ units, decisions }: Module, report: Report): Region[] {
  const { counted } = report.data;
  const regions: Region[] = counted ? units.map((unit) => ({ ...unit, shade: unit.hits ? '' : 'unreached' })) : [];
  for (const { branches, runs } of decisions) {
    for (const { line, column, status, hits, implicit } of branches) {
      if (implicit) continue;
      if (status !== 'live') regions.push({ line, column, shade: 'dead' });
      else if (counted) regions.push({ line, column, hits, shade: runs === 0 ? 'unreached' : report.shade(hits) });
    }
  }
  // An inner region comes later, and so is painted over the one around it.
  return regions.sort((a, b) => a.line - b.line || a.column - b.column);
}

function ownsItsLines({ first, last }: Extent, { tokens }: Markup): boolean {
  const isAlone = (end: number, step: number): boolean => {
    let at = end + step;
    while (tokens[at]?.line === tokens[end].line && tokens[at].text.trim() === '') at += step;
    return tokens[at]?.line !== tokens[end].line;
  };
  return isAlone(first, -1) && isAlone(last, 1);
}

export function shadingOf(module: Module, markup: Markup, report: Report): Shading {
  const shading: Shading = { lines: [], tokens: [], hits: [] };
  const { tokens } = markup;
  for (const { line, column, shade, hits } of regionsOf(module, report)) {
    if (hits !== undefined) shading.hits[line] = Math.min(hits, shading.hits[line] ?? hits);
    const extent = markup.elements.get(`${line}:${column}`);
    if (!extent) continue;
    if (ownsItsLines(extent, markup)) {
      for (let at = line; at <= tokens[extent.last].line; at++) shading.lines[at] = shade;
    } else for (let at = extent.first; at <= extent.last; at++) shading.tokens[at] = shade;
  }
  return shading;
}
