import { fail } from '../../diagnostics/error.ts';
import type { Item, Sequence } from '../../xdm/sequence.ts';
import type { Context } from '../context.ts';
import type { Cell } from '../link.ts';
import type { Receiver } from '../output.ts';
import type { ByName } from '../program.ts';
import { settle } from '../tail-call.ts';

/** A range of ranks in a mode, and that mode's unit for searching it. */
interface RuleRange {
  readonly search: Cell;
  readonly from: number;
  readonly to: number;
}

/** The rules that the current one overrides. */
export function overriddenRules({ rule }: Context, instruction: 'apply-imports' | 'next-match'): RuleRange {
  if (!rule) fail('XTDE0560', `xsl:${instruction} is used where there is no current template rule`);
  const { search, rank, importsFrom, importsTo } = rule;
  return instruction === 'next-match'
    ? { search, from: rank + 1, to: Number.MAX_SAFE_INTEGER }
    : { search, from: importsFrom, to: importsTo };
}

/** Evaluates `xsl:apply-imports` or `xsl:next-match` where the mode is not known beforehand. */
export function applyOverridden(
  out: Receiver,
  { search, from, to }: RuleRange,
  item: Item | null,
  position: number,
  size: number,
  context: Context,
  parameters?: ByName<Sequence>,
): void {
  if (item === null) fail('XTDE0560', 'there is no context item to find an overridden template rule for');
  settle(search.run(out, item, position, size, context, parameters, from, to));
}

/** Applies templates to one item in the current mode, which in a function is the unnamed one. */
export function applyCurrentMode(
  out: Receiver,
  unnamed: Cell,
  item: Item,
  position: number,
  size: number,
  context: Context,
  parameters?: ByName<Sequence>,
): void {
  settle((context.mode ?? unnamed).run(out, item, position, size, context, parameters));
}
