import type { XNode } from '../../../tree/node.ts';
import { define, type Topic } from '../../definition.ts';
import { lineNumber } from './line-numbers.ts';

/** Saxon 6's functions about the source. Those that evaluate text are lowered with `dyn:evaluate`. */
export const saxonFunctions: Topic = () => [
  define('saxon:line-number($node as node()? := .) as xs:double', lineNumber, { contextual: true }),
  define(
    'saxon:systemId($node as node() := .) as xs:string',
    ({ tree, index }: XNode) => tree.origin(index).documentUri ?? '',
    { sight: 'names' },
  ),
];
