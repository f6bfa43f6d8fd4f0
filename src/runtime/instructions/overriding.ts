import { fail } from '../../diagnostics/error.ts';
import type { Item, Sequence } from '../../xdm/sequence.ts';
import type { Context } from '../context.ts';
import type { Cell } from '../link.ts';
import type { Receiver } from '../output.ts';
import type { ByName } from '../program.ts';
import { settle } from '../tail-call.ts';

/** Evaluates `xsl:apply-imports` or `xsl:next-match`: a search among the rules that the current one overrides. */
export function applyOverridden(
  out: Receiver,
  instruction: 'apply-imports' | 'next-match',
  item: Item | null,
  position: number,
  size: number,
  context: Context,
  parameters?: ByName<Sequence>,
): void {
  const { rule } = context;
  if (!rule || item === null) fail('XTDE0560', `xsl:${instruction} is used where there is no current template rule`);
  const from = instruction === 'next-match' ? rule.rank + 1 : rule.importsFrom;
  const to = instruction === 'next-match' ? Number.MAX_SAFE_INTEGER : rule.importsTo;
  settle(rule.search.run(out, item, position, size, context, parameters, from, to));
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
