import { counterparts } from '../../tree/counterparts.ts';
import { XNode } from '../../tree/node.ts';
import type { Item } from '../../xdm/sequence.ts';
import type { Context } from '../context.ts';
import { Originals } from '../declarations/originals.ts';
import { linkedSchema } from '../expressions/types.ts';
import type { Validation } from '../linked-schema.ts';

/** A deep copy whose nodes have the accumulator values of their originals (XSLT 3.0, 18.2.2). */
export function copyWithAccumulators(
  { run }: Context,
  item: Item,
  copyNamespaces: boolean,
  baseUri?: string,
  validation?: Validation | 'preserve',
): Item {
  const capture = run.captures.sequence({ baseUri });
  const isValidated = validation !== undefined && validation !== 'preserve';
  if (isValidated)
    linkedSchema(run.link).copy(capture, run, validation, item, (out) => out.copyOf(item, copyNamespaces));
  else capture.copyOf(item, copyNamespaces, validation);
  const [copy] = capture.close();
  if (!(copy instanceof XNode && item instanceof XNode)) return copy;
  const originals = run.state(Originals);
  // Validation can add and drop nodes, so the copy's nodes are paired with their originals one by one.
  if (isValidated) for (const [original, node] of counterparts(item, copy)) originals.record(node, original, 1);
  else originals.record(copy, item);
  return copy;
}
