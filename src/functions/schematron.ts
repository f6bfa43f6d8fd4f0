import type { Context } from '../runtime/context.ts';
import type { StaticSite } from '../runtime/program.ts';
import { XNode } from '../tree/node.ts';
import { first, type Sequence } from '../xdm/sequence.ts';
import { define, type Topic } from './definition.ts';

/** The nodes that a Schematron report refers to. The report names each by its index in this list. */
export class Locations {
  readonly nodes: (XNode | undefined)[] = [];
}

function location({ run }: Context, _: StaticSite, context: Sequence, subject: Sequence): number {
  const node = [first(subject), first(context)].find((item) => item instanceof XNode);
  return run.state(Locations).nodes.push(node) - 1;
}

/** What the translation of a Schematron schema calls. */
export const schematronFunctions: Topic = () => [
  define('schematron:location($context as item()*, $subject as item()* := ()) as xs:integer', location, {
    contextual: true,
  }),
];
