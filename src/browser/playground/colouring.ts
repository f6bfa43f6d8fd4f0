import { html, span } from '../../compiler/report/page/viewer/dom.ts';
import { scanMarkup } from '../../compiler/report/page/viewer/markup.ts';

/** A longer text is not coloured, since making an element of each token would slow down typing. */
export const MOST_COLOURED = 100_000;

/** An element for each line of a text. */
export function linesOf(text: string, isMarkup: boolean): HTMLElement[] {
  const lines = text.split('\n').map((line) => html('div', { class: 'line' }, !isMarkup && line));
  if (isMarkup) for (const token of scanMarkup(text).tokens) lines[token.line - 1].append(span(token.kind, token.text));
  return lines;
}
