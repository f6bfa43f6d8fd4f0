import { attributesOf, elementsOf, spansOf, splice, tokensOf } from './spans.ts';

const MOST_ATTEMPTS = 6000;

/** Shorter texts, the boldest cuts first. */
function* cutsOf(text) {
  const elements = elementsOf(text).reverse();
  for (const { span } of elements) yield splice(text, span);
  for (const { span, content } of elements) yield splice(text, span, text.slice(...content));
  for (const span of spansOf(text, /\s+xmlns:[\w-]+="[^"]*"/g)) yield splice(text, span);
  for (const { span } of attributesOf(text)) yield splice(text, span);
  const open = [];
  for (const { index, 0: bracket } of text.matchAll(/[\w:-]*\(|\)/g)) {
    if (bracket !== ')') open.push([index, index + bracket.length]);
    else if (open.length > 0) {
      const [start, inside] = open.pop();
      for (const rest of [text.slice(inside, index), '1']) yield splice(text, [start, index + 1], rest);
    }
  }
  const tokens = tokensOf(text);
  for (const count of [64, 16, 8, 6, 5, 4, 3, 2, 1]) {
    for (let i = 0; i + count <= tokens.length; i++) yield splice(text, [tokens[i][0], tokens[i + count - 1][1]]);
  }
}

/** Ever shorter texts that still show a fault. */
export function* reductions(start, showsFault) {
  const tried = new Set();
  for (let text = start, before = ''; text !== before; ) {
    before = text;
    for (const cut of cutsOf(before)) {
      if (tried.size === MOST_ATTEMPTS) return;
      if (tried.has(cut) || !tried.add(cut) || !showsFault(cut)) continue;
      text = cut;
      yield text;
      break;
    }
  }
}
