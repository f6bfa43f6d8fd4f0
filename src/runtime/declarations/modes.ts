// Helpers for the code that is generated for a mode: its choice of a rule, and its built-in rules.

import { warning } from '../../diagnostics/error.ts';
import { XNode } from '../../tree/node.ts';
import { FunctionItem } from '../../xdm/function-item.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import type { Context, CurrentRule } from '../context.ts';
import type { Link } from '../link.ts';
import type { Output } from '../output.ts';
import type { UnitId } from '../program.ts';

export function currentRule(
  link: Link,
  search: UnitId,
  rank: number,
  importsFrom: number,
  importsTo: number,
): CurrentRule {
  return { rank, importsFrom, importsTo, search: link.unit(search) };
}

export function warnAboutRules({ run }: Context, code: string, message: string): void {
  run.environment.warn(warning(code, message));
}

export function isAtomicItem(item: Item): boolean {
  return !(item instanceof XNode || item instanceof FunctionItem);
}

export function hasMembers(item: Item): boolean {
  return item instanceof FunctionItem && item.members() !== undefined;
}

export function memberItems(array: FunctionItem): Sequence {
  return array.members()?.flatMap(toArray) ?? null;
}

export function deepCopy(out: Output, item: Item): void {
  if (item instanceof XNode) out.copyNode(item.tree, item.index, true, 'preserve');
  else out.item(item);
}
