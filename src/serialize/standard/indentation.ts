import { tokens } from '../../xml/characters.ts';
import { expanded, type Name } from '../../xml/names.ts';
import type { OutputParameters } from '../parameters.ts';
import type { HtmlDialect } from './html-dialect.ts';

export const LINE_LENGTH = 80;
const STEP = 3;
/** Deeper elements get no further indentation, which would otherwise grow with the square of the depth. */
const DEEPEST = 200;

export function marginAt(depth: number, step = STEP): number {
  return Math.min(depth, DEEPEST) * step;
}

/** A line feed with the margin of each depth, made once. */
export class LineBreaks {
  readonly #byMargin: string[] = [];

  constructor(private readonly step = STEP) {}

  at(depth: number): string {
    const margin = marginAt(depth, this.step);
    this.#byMargin[margin] ??= '\n'.padEnd(1 + margin);
    return this.#byMargin[margin];
  }
}

/**
 * Makes the test of whether `suppress-indentation` names an element. For HTML elements, case and namespace are ignored.
 */
export function suppressionTest({ values }: OutputParameters, html: HtmlDialect | undefined): (name: Name) => boolean {
  const names = tokens(values['suppress-indentation'] ?? '');
  const keys = new Set(html ? [...names, ...names.map((name) => name.replace(/^Q\{.*\}/, '').toLowerCase())] : names);
  return (name) => keys.size > 0 && keys.has(html?.recognizes(name) ? name.local.toLowerCase() : expanded(name));
}
