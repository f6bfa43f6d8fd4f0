import * as ir from '../../ir/build.ts';
import type { ExprOf } from '../../ir/expr.ts';
import { passedVariable } from '../../ir/facts.ts';
import { groupAction } from './call-levels.ts';
import { From, isAbove, isGrounded, MEMBER } from './level.ts';
import { Blocked } from './obstacle.ts';
import type { Rewriter, Source, Streamed } from './rewriter.ts';

/**
 * Streams the loop that adds each record to a group. The members are needed after the parser has moved on, so those of
 * one group are copied into one tree, where they keep their identities, their order and their ancestors.
 */
export function streamIntoGroups(
  loop: ExprOf<'for'>,
  add: ExprOf<'call'>,
  members: Streamed,
  source: Source,
  rewriter: Rewriter,
): Streamed {
  const { levels } = rewriter;
  const [grouper] = add.args;
  const binding = levels.bindingOf((grouper as ExprOf<'variable'>).variable);
  const action = groupAction(binding);
  if (!action) throw new Blocked('groups that are sorted or counted are all needed at once', 'kept');
  if (isAbove(members.level)) throw new Blocked('this groups ancestors of the records', 'outside');
  if (!loop.input.type.ordered || members.level.from & (From.Uri | From.Group))
    throw new Blocked('the members of these groups may not be in document order', 'kept');
  if (rewriter.hasAccumulators) throw new Blocked('the members of a group would lose their accumulators', 'kept');
  const keys = add.args.slice(1).filter((arg) => passedVariable(arg) !== loop.item);
  levels.assuming([loop.item], [members.level], () => keys.map((key) => levels.absorbed(key)));
  const level = levels.calls.handOver(binding, action, MEMBER);
  const copying = ir.call('copyMembers', [grouper, ir.ref(source.variable)]);
  return {
    expr: ir.sequence([copying, ir.make({ ...loop, input: members.expr })]),
    level,
    fleeting: !isGrounded(level),
  };
}
