import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import type { XNode } from '../../tree/node.ts';
import { type Sequence, toArray } from '../../xdm/sequence.ts';
import { isNCName, tokens } from '../../xml/characters.ts';
import { define, type Topic } from '../definition.ts';
import { Identifiers } from './identifiers.ts';

export const FINDS = { contextual: true, ordered: true };

export function id({ run }: Context, _: StaticSite, values: readonly string[], node: XNode): Sequence {
  return run.state(Identifiers).elements(values.flatMap(tokens).filter(isNCName), node);
}

export function elementWithId({ run }: Context, _: StaticSite, values: readonly string[], node: XNode): Sequence {
  return run.state(Identifiers).elements(values.flatMap(tokens).filter(isNCName), node, 'parent');
}

function idOfAnything({ run }: Context, _: StaticSite, values: Sequence, node: XNode): Sequence {
  const ids = toArray(values).flatMap((value) => tokens(run.conversions.string(value)));
  return run.state(Identifiers).elements(ids, node);
}

export const idFunctions: Topic = () => [
  define('fn:id($arg as item()*, $node as node() := .) as element()*', idOfAnything, { since: 'only-1.0', ...FINDS }),
  define('fn:id($arg as xs:string*, $node as node() := .) as element()*', id, FINDS),
];
