import type { Run } from '../../runtime/run.ts';
import { partition, type Regex } from '../../runtime/text/regex/regex.ts';
import type { Item } from '../../xdm/sequence.ts';
import { FUNCTION_PREFIXES } from '../prefixes.ts';

/** Builds the `analyze-string-result` element (Functions and Operators 3.1, 5.6.6). */
export function analyzeString(run: Run, text: string, { all, parents }: Regex, baseUri: string | undefined): Item {
  const { link } = run;
  const scope = link.scope([['', FUNCTION_PREFIXES.fn]]);
  const out = run.captures.sequence({ baseUri });
  const start = (local: string): void => out.startElement(link.name('', FUNCTION_PREFIXES.fn, local), scope);

  function writeGroup(ranges: RegExpIndicesArray, group: number, [from, to]: readonly number[]): void {
    const inner = parents.flatMap((parent, nr) => {
      const range = ranges[nr];
      return nr > 0 && parent === group && range ? [{ nr, range }] : [];
    });
    let written = from;
    for (const { nr, range } of inner) {
      out.text(text.slice(written, range[0]));
      start('group');
      out.attribute(link.name('', '', 'nr'), String(nr));
      writeGroup(ranges, nr, range);
      out.endElement();
      written = range[1];
    }
    out.text(text.slice(written, to));
  }

  start('analyze-string-result');
  for (const part of partition(text, new RegExp(all, `d${all.flags}`))) {
    start(typeof part === 'string' ? 'non-match' : 'match');
    if (typeof part === 'string') out.text(part);
    else writeGroup(part.indices as RegExpIndicesArray, 0, [part.index, part.index + part[0].length]);
    out.endElement();
  }
  out.endElement();
  return out.close()[0];
}
