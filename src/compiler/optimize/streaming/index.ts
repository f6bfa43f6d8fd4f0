import type { Obstacle } from '../../../runtime/streaming.ts';
import type { QualifiedName } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import { Effect, type Expr, type Unit } from '../../ir/expr.ts';
import { EMPTY, Is } from '../../ir/static-type.ts';
import { contains, mapChildren } from '../../ir/walk.ts';
import type { Optimizer } from '../index.ts';
import { ABOVE, GROUNDED } from './levels.ts';
import { Blocked, tried } from './obstacle.ts';
import { OPEN_DOCUMENT } from './open-node.ts';
import { Rewriter } from './rewriter.ts';

/** The unit that streams the principal input in place of `entry`, or what prevents that. */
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
  const plan = tried(() => rewriter.variant(entry, 0, [ABOVE], OPEN_DOCUMENT));
  if (!(plan instanceof Blocked)) plan.body = rewriter.tracking(entry.parameters[0], plan.body);
  return plan;
}

function sourceReading(expr: Expr): Expr | undefined {
  const input = expr.kind === 'for' ? ir.unlocated(expr.input) : undefined;
  return input?.kind === 'call' && input.callee.name === 'sourceDocument' ? input : undefined;
}

/**
 * Gives the pass that streams each `xsl:source-document` whose content can be proved to allow it. The copies of units
 * that it makes can have such instructions too, so all share one rewriter: otherwise there would be no end of copies.
 */
export function sourceDocumentStreamer(optimizer: Optimizer): (body: Expr) => Expr {
  const rewriter = new Rewriter(optimizer, GROUNDED, undefined);
  function rewrite(original: Expr): Expr {
    const expr = mapChildren(original, rewrite);
    const reading = sourceReading(expr);
    if (expr.kind !== 'for' || reading?.kind !== 'call') return expr;
    const source = { variable: expr.item, node: OPEN_DOCUMENT, pushing: true };
    const content = tried(() => rewriter.levels.assuming([expr.item], [ABOVE], () => rewriter.body(expr.body, source)));
    if (content instanceof Blocked || content.level !== GROUNDED) return expr;
    const input = ir.inPlace(expr.input, () =>
      ir.runtime('streamedSourceDocument', reading.args, reading.type, reading.effect),
    );
    const finish = ir.runtime('finishStream', [ir.currentRun(), ir.ref(expr.item)], EMPTY, Effect.Acts);
    return ir.make({ ...expr, input, body: ir.sequence([rewriter.tracking(expr.item, content.expr), finish]) });
  }
  return (body) => (contains(body, (part) => sourceReading(part) !== undefined) ? rewrite(body) : body);
}
