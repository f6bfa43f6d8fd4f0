import * as ir from '../../ir/build.ts';
import { isCallOf, signatureOf } from '../../ir/call.ts';
import type { Expr, ExprOf, Loop } from '../../ir/expr.ts';
import { passedVariable } from '../../ir/facts.ts';
import { Is, only } from '../../ir/static-type.ts';
import { streamIntoGroups } from './groups.ts';
import { ABOVE, GROUNDED, isAbove, isGrounded, type Level, RECORD } from './level.ts';
import { Blocked, tried } from './obstacle.ts';
import { both, childOf } from './open-node.ts';
import { staysWithin } from './reach.ts';
import { completing, type Rewriter, type Source, type Streamed } from './rewriter.ts';

/** Streams a step, or an expression that takes a path's items one at a time. Undefined for any other. */
export function streamPath(expr: Expr, source: Source, rewriter: Rewriter): Streamed | undefined {
  const byRecord = streamDescendants(expr, source, rewriter);
  if (byRecord) return byRecord;
  const items = (input: Expr): Streamed => rewriter.stream(input, { ...source, pushing: false }, true);
  switch (expr.kind) {
    case 'axis':
      return streamChildren(expr, source, rewriter);
    case 'for':
    case 'filter':
    case 'some':
      return streamLoop(expr, source, rewriter);
    case 'ordered': {
      // Records that come in order and do not nest can be sorted one at a time, if the step stays inside each.
      const { input } = expr;
      if (input.kind !== 'for' || !input.input.type.ordered || !input.input.type.peers) return undefined;
      return staysWithin(input.body, input.item) ? items(ir.forEach(input, ir.ordered(input.body))) : undefined;
    }
    case 'itemAt': {
      const input = items(expr.input);
      rewriter.levels.of(expr.index);
      return { ...input, expr: ir.itemAt(input.expr, expr.index) };
    }
    case 'count':
    case 'exists':
    case 'sum':
      return { expr: ir.make({ ...expr, input: items(expr.input).expr }), level: GROUNDED };
    case 'atomize':
    case 'string':
    case 'number': {
      if (passedVariable(expr.operand) || !only(expr.operand.type, Is.Node)) return undefined;
      const input = rewriter.read(items(expr.operand));
      if (isAbove(input.level)) return undefined;
      const converted =
        expr.kind === 'atomize' ? ir.map(input.expr, ir.atomize) : ir.make({ ...expr, operand: input.expr });
      return { expr: converted, level: GROUNDED };
    }
    case 'call': {
      // Joining nodes other than text needs only their values.
      const [nodes, ...rest] = expr.args;
      if (!isCallOf(expr, 'simpleContent') || !only(nodes.type, Is.Node & ~Is.Text)) return undefined;
      return rewriter.stream({ ...expr, args: [ir.atomize(nodes), ...rest] }, source);
    }
    default:
      return undefined;
  }
}

function isOn({ variable, node }: Source, origin: Expr): boolean {
  const start = origin.kind === 'check' ? origin.operand : origin;
  const isOwnRoot = node.depth === 0 && start.kind === 'field' && start.key === 'root';
  return passedVariable(isOwnRoot ? start.record : origin) === variable;
}

function streamChildren(step: ExprOf<'axis'>, source: Source, rewriter: Rewriter): Streamed | undefined {
  if (!isOn(source, step.origin) || (step.axis !== 'child' && step.axis !== 'content')) return undefined;
  const possible = (source.node.depth === 0 && rewriter.topLevel) || [{ kinds: step.type.items }];
  return {
    expr: ir.make({ ...step, streamed: true }),
    level: ABOVE,
    fleeting: true,
    open: childOf(source.node, both(step.tests, possible)),
  };
}

/**
 * The step that a path begins with, and a function that rebuilds the path on another step. The rest of the path gives
 * the same result whether it is applied to all that the step finds, or to one subtree after another.
 */
function firstStep(path: Expr): [step: Expr, replace: (step: Expr) => Expr] {
  const goesOn =
    path.kind === 'ordered' ||
    ((path.kind === 'for' || path.kind === 'filter') && !path.position && !path.size && !path.type.pushes);
  if (!goesOn) return [path, (step) => step];
  const [step, replace] = firstStep(path.input);
  if (path.kind === 'ordered' && !staysWithin(path, step)) return [path, (other) => other];
  return [step, (other) => ir.make({ ...path, input: replace(other) })];
}

/** `//record` reads each outermost match whole, and the rest of the path then finds the nested ones in it. */
function streamDescendants(path: Expr, source: Source, { levels }: Rewriter): Streamed | undefined {
  const [step, replace] = firstStep(path);
  if (step.kind !== 'axis' || step.axis !== 'descendant' || !isOn(source, step.origin)) return undefined;
  if (source.node.depth === 0 && step.tests.some(({ kinds, local }) => kinds & Is.Element && local === undefined)) {
    throw new Blocked('this selects the document element, and all that is in it too', 'content');
  }
  const { item, input } = ir.loopOver(ir.make({ ...step, streamed: true }), 'record');
  const rest = replace(ir.axis(ir.ref(item), 'descendant-or-self', step.tests));
  const level = levels.assuming([item], [RECORD], () => levels.absorbed(rest));
  if (isAbove(level)) throw new Blocked('this path leads out of the records that it finds', 'outside');
  return { expr: ir.forEach({ item, input }, completing(ir.ref(item), rest)), level, fleeting: !isGrounded(level) };
}

function streamLoop(loop: ExprOf<'for' | 'filter' | 'some'>, source: Source, rewriter: Rewriter): Streamed | undefined {
  const { levels } = rewriter;
  const { item } = loop;
  const inner = loop.kind === 'for' ? loop.body : loop.test;
  const rebuilt = (input: Expr, body: Expr): Expr =>
    loop.kind === 'for' ? ir.make({ ...loop, input, body }) : ir.make({ ...loop, input, test: body });
  if (isOn(source, loop.input) && loop.kind === 'for') {
    const body = levels.assuming([item], [ABOVE], () => rewriter.stream(inner, { ...source, variable: item }, true));
    return { ...body, expr: rebuilt(loop.input, body.expr) };
  }
  const input = streamInput(loop, source, rewriter);
  if (!input) return undefined;
  if (loop.size) {
    const span = loop.input.kind === 'at' ? loop.input.span : undefined;
    throw new Blocked('last() needs to know how many records there are before they have been read', 'size', span);
  }
  if (loop.kind === 'filter') {
    // If the predicate needs the node's content, the node is read whole first, so that later code still has it.
    const test = ({ level }: Streamed): Level => levels.assuming([item], [level], () => levels.of(inner));
    const items = input.open && tried(() => test(input)) instanceof Blocked ? rewriter.read(input) : input;
    test(items);
    return { ...items, expr: rebuilt(items.expr, inner) };
  }
  const add = ir.unlocated(inner);
  if (loop.kind === 'for' && add.kind === 'call' && signatureOf(add)?.groups && input.fleeting)
    return streamIntoGroups(loop, add, rewriter.read(input), source, rewriter);
  const pushing = loop.kind === 'for' && source.pushing;
  const body = levels.assuming([item], [input.level], (): Streamed => {
    if (input.open) return rewriter.stream(inner, { variable: item, node: input.open, pushing }, true);
    return { expr: inner, level: pushing ? levels.absorbed(inner) : levels.of(inner) };
  });
  const level = loop.kind === 'for' ? body.level : GROUNDED;
  return { expr: rebuilt(input.expr, body.expr), level, fleeting: !isGrounded(level), open: body.open };
}

/** Streams the input of a loop. Undefined if the input does not read the open node's children. */
function streamInput({ input }: Loop, source: Source, rewriter: Rewriter): Streamed | undefined {
  const streamed = rewriter.stream(input, { ...source, pushing: false }, true);
  if (streamed.expr === input) return undefined;
  if (streamed.expr.type.pushes && streamed.fleeting) throw new Blocked('this needs many records at once', 'kept');
  return streamed;
}
