import { XNode } from '../../tree/node.ts';
import type { Item } from '../../xdm/sequence.ts';
import type { Context } from '../context.ts';
import { Originals } from '../declarations/originals.ts';

/** A deep copy whose nodes have the accumulator values of their originals (XSLT 3.0, 18.2.2). */
export function copyWithAccumulators(
  { run }: Context,
  item: Item,
  copyNamespaces: boolean,
  baseUri?: string,
  typing?: 'preserve',
): Item {
  const capture = run.captures.sequence({ baseUri });
  capture.copyOf(item, copyNamespaces, typing);
  const [copy] = capture.close();
  if (copy instanceof XNode && item instanceof XNode) run.state(Originals).record(copy, item);
  return copy;
}
