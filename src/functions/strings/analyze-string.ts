import type { Match, Regex } from '../../regex/regex.ts';
import type { Run } from '../../runtime/run.ts';
import type { Item } from '../../xdm/sequence.ts';
import { FUNCTION_PREFIXES } from '../prefixes.ts';

interface Capture {
  readonly nr: number;
  readonly parent: number;
  readonly from: number;
  readonly to: number;
}

/**
 * Finds each capture's parent for nesting. A group may have captured in an earlier pass of a repetition, and so lie
 * outside its parent's capture. It is then put under the nearest enclosing group that does contain it.
 */
function capturesOf({ indices = [] }: Match, { parents }: Regex): Capture[] {
  return indices.flatMap((range, nr) => {
    if (!range) return [];
    const [from, to] = range;
    const holds = (outer: typeof range | undefined): boolean => !!outer && outer[0] <= from && to <= outer[1];
    // A group in one of Java's lookaheads can capture beyond the match.
    if (!holds(indices[0])) return [];
    let parent = parents[nr];
    while (!holds(indices[parent])) parent = parents[parent];
    return [{ nr, parent, from, to }];
  });
}

/** Builds the `analyze-string-result` element (Functions and Operators 3.1, 5.6.6). */
export function analyzeString(run: Run, text: string, regex: Regex, baseUri: string | undefined): Item {
  const { link } = run;
  const scope = link.scope([['', FUNCTION_PREFIXES.fn]]);
  const out = run.captures.sequence({ baseUri });
  const start = (local: string): void => out.startElement(link.name('', FUNCTION_PREFIXES.fn, local), scope);

  function writeGroup(captures: readonly Capture[], { nr: holder, from, to }: Capture): void {
    let written = from;
    for (const inner of captures.filter(({ nr, parent }) => nr > 0 && parent === holder)) {
      out.text(text.slice(written, inner.from));
      start('group');
      out.attribute(link.name('', '', 'nr'), String(inner.nr));
      writeGroup(captures, inner);
      out.endElement();
      written = inner.to;
    }
    out.text(text.slice(written, to));
  }

  start('analyze-string-result');
  for (const part of regex.partition(text)) {
    start(typeof part === 'string' ? 'non-match' : 'match');
    if (typeof part === 'string') out.text(part);
    else {
      const captures = capturesOf(part, regex);
      writeGroup(
        captures.toSorted((a, b) => a.from - b.from || a.to - b.to),
        captures[0],
      );
    }
    out.endElement();
  }
  out.endElement();
  return out.close()[0];
}
