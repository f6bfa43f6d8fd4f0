import { fail } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { TypedString } from '../../xdm/atomic.ts';
import type { Sequence } from '../../xdm/sequence.ts';
import { define, type Topic } from '../definition.ts';

const CURRENT = { contextual: 'current', sight: 'names' } as const;

function currentMergeGroup({ mergeGroup }: Context, _site: StaticSite, source?: string): Sequence {
  const { items, origins, sourceNames } = mergeGroup ?? fail('XTDE3480', 'there is no current merge group here');
  if (source === undefined) return items;
  if (!sourceNames.includes(source)) fail('XTDE3490', `there is no merge source named "${source}"`);
  return items.filter((_, i) => origins[i] === source);
}

/** The functions that give what an enclosing instruction has made current. */
export const currentValueFunctions: Topic = () => [
  define(
    'fn:current-group() as item()*',
    ({ group }: Context) => group?.items ?? fail('XTDE1061', 'there is no current group here'),
    CURRENT,
  ),
  define(
    'fn:current-grouping-key() as xs:anyAtomicType*',
    ({ group }: Context) => group?.key ?? fail('XTDE1071', 'there is no current grouping key here'),
    CURRENT,
  ),
  define('fn:current-merge-group($source as xs:string := absent) as item()*', currentMergeGroup, CURRENT),
  define(
    'fn:current-merge-key() as xs:anyAtomicType*',
    ({ mergeGroup }: Context) => mergeGroup?.key ?? fail('XTDE3510', 'there is no current merge key here'),
    CURRENT,
  ),
  define(
    'fn:current-output-uri() as xs:anyURI?',
    ({ outputUri }: Context) => (outputUri === undefined ? null : new TypedString('anyURI', outputUri)),
    CURRENT,
  ),
];
