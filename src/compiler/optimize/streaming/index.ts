import type { Obstacle } from '../../../runtime/streaming.ts';
import type { QualifiedName } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { argumentsOf } from '../../ir/call.ts';
import type { Expr, Unit } from '../../ir/expr.ts';
import { Is } from '../../ir/static-type.ts';
import { contains, mapChildren } from '../../ir/walk.ts';
import type { Optimizer } from '../index.ts';
import { ABOVE, GROUNDED, isGrounded } from './level.ts';
import { Blocked, tried } from './obstacle.ts';
import { OPEN_DOCUMENT } from './open-node.ts';
import { Rewriter } from './rewriter.ts';

/** The unit that streams the principal input in place of `entry`, or the obstacle that prevents streaming. */
export function planStreaming(
  optimizer: Optimizer,
  entry: Unit,
  documentElement: QualifiedName | undefined,
): Unit | Obstacle {
  const element = documentElement && { kinds: Is.Element, uri: documentElement.uri, local: documentElement.local };
  const rewriter = new Rewriter(
    optimizer,
    ABOVE,
    element && [element, { kinds: Is.Comment | Is.ProcessingInstruction }],
    !element,
  );
  const plan = tried(() => {
    if (optimizer.prologue) rewriter.levels.ofGlobal(optimizer.prologue);
    return rewriter.variant(entry, 0, [ABOVE], OPEN_DOCUMENT);
  });
  if (!(plan instanceof Blocked)) plan.body = rewriter.tracking(entry.parameters[0], plan.body);
  return plan;
}

/** The arguments with which an `xsl:source-document` opens its document, if the expression is one. */
function sourceReading(expr: Expr): readonly [Expr, Expr, Expr] | undefined {
  return expr.kind === 'for' ? argumentsOf(ir.unlocated(expr.input), 'sourceDocument') : undefined;
}

/**
 * Returns the pass that streams each `xsl:source-document` whose content can be proved to allow it. The units that it
 * copies can have such instructions too, so all share one rewriter. Otherwise the copying would never end.
 */
export function sourceDocumentStreamer(optimizer: Optimizer): (body: Expr) => Expr {
  if (optimizer.compilation.dialect.isVersion1) return (body) => body;
  const rewriter = new Rewriter(optimizer, GROUNDED, undefined);
  function rewrite(original: Expr): Expr {
    const expr = mapChildren(original, rewrite);
    const reading = sourceReading(expr);
    if (expr.kind !== 'for' || !reading) return expr;
    rewriter.levels.forgetSettled();
    const source = { variable: expr.item, node: OPEN_DOCUMENT, pushing: true };
    const content = tried(() => rewriter.levels.assuming([expr.item], [ABOVE], () => rewriter.body(expr.body, source)));
    if (content instanceof Blocked || !isGrounded(content.level)) return expr;
    const input = ir.inPlace(expr.input, () => ir.call('streamedSourceDocument', reading));
    const finish = ir.call('finishStream', [ir.currentRun(), ir.ref(expr.item)]);
    return ir.make({ ...expr, input, body: ir.sequence([rewriter.tracking(expr.item, content.expr), finish]) });
  }
  return (body) => (contains(body, (part) => sourceReading(part) !== undefined) ? rewrite(body) : body);
}
