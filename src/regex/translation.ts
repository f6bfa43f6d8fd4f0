import { contains, mayBeEmpty, type Repetition, type Term } from './term.ts';

/**
 * JavaScript runs every required pass, even if all are empty. With more than this many, the `Backtracker` is used
 * instead.
 */
const MOST_EMPTY_PASSES = 100;

/** The source of a `RegExp`, for the `u` flag, for a term that passes `isTranslatable`. */
export function translate(term: Term): string {
  switch (term.kind) {
    case 'group': {
      const branches = term.branches.map((branch) => branch.map(translate).join(''));
      return `(${term.number ? '' : '?:'}${branches.join('|')})`;
    }
    case 'repetition':
      return translateRepetition(term);
    case 'back-reference':
      return `(?:\\${term.number})`;
    case 'lookahead':
      return `(?:(?=${translate(term.body)}))`;
    case 'negative-lookahead':
      return `(?:(?!${translate(term.body)}))`;
    case 'atomic':
      throw new TypeError('JavaScript has no atomic groups');
    default:
      return term.source;
  }
}

function translateRepetition({ body, least, most, isGreedy }: Repetition): string {
  const source = translate(body);
  // JavaScript rejects an optional pass that matches nothing, but accepts such a branch, so `x?` is written `(?:x|)`.
  if (least === 0 && most === 1 && mayBeEmpty(body)) return isGreedy ? `(?:${source}|)` : `(?:|${source})`;
  return `${source}{${least},${most === Infinity ? '' : most}}${isGreedy ? '' : '?'}`;
}

/**
 * Whether the translation means what the term does. In a repetition JavaScript forgets the captures of earlier passes,
 * where XPath keeps the last of each group (Functions and Operators 3.1, 5.6.1.3). It also refuses a pass that matches
 * nothing and looks for a longer one, where Perl and Java accept it as the last.
 */
export function isTranslatable(term: Term): boolean {
  if (term.kind === 'group') return term.branches.every((branch) => branch.every(isTranslatable));
  if (term.kind === 'back-reference') return !term.needsCapture;
  if (term.kind !== 'repetition') return !('body' in term) || (term.kind !== 'atomic' && isTranslatable(term.body));
  const { body, least, most } = term;
  if (!isTranslatable(body)) return false;
  if (most <= 1) return true;
  if (maySkipCapture(body) || (least > MOST_EMPTY_PASSES && mayBeEmpty(body))) return false;
  return least === most || !mayBeEmpty(body) || (!captures(body) && triesEmptyLast(body));
}

export function captures(term: Term): boolean {
  return contains(term, (each) => each.kind === 'group' && each.number !== undefined);
}

function maySkipCapture(term: Term): boolean {
  if (term.kind === 'repetition') return term.least === 0 ? captures(term.body) : maySkipCapture(term.body);
  if (term.kind === 'lookahead') return maySkipCapture(term.body);
  return term.kind === 'group' && term.branches.flat().some(term.branches.length > 1 ? captures : maySkipCapture);
}

/** For a term that may be empty: whether every longer match is tried first. */
function triesEmptyLast(term: Term): boolean {
  if (term.kind === 'repetition') return term.isGreedy && (!mayBeEmpty(term.body) || triesEmptyLast(term.body));
  if (term.kind !== 'group') return true;
  const first = term.branches.findIndex((branch) => branch.every(mayBeEmpty));
  return first === term.branches.length - 1 && term.branches[first].every(triesEmptyLast);
}
