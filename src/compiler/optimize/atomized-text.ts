import { Kind } from '../../tree/kind.ts';
import { castItem } from '../ir/atomic-item.ts';
import * as ir from '../ir/build.ts';
import type { Expr } from '../ir/expr.ts';
import { withEachResult } from './text.ts';

/**
 * The atomized items of instructions that make no nodes other than text, without making those. Otherwise undefined.
 * Stylesheets often compute a typed variable or result with `xsl:value-of`.
 */
export function atomizedText(expr: Expr): Expr | undefined {
  if (expr.kind === 'capture' && expr.as === 'sequence') return atomizedText(expr.content);
  if (!expr.type.pushes) return ir.atomize(expr);
  switch (expr.kind) {
    case 'leaf':
      return expr.nodeKind === Kind.Text ? castItem(expr.value, 'untypedAtomic') : undefined;
    case 'at':
    case 'let':
    case 'for': {
      const body = atomizedText(expr.body);
      return body && ir.make({ ...expr, body });
    }
    case 'sequence': {
      const parts = expr.items.map(atomizedText);
      return parts.includes(undefined) ? undefined : ir.sequence(parts as Expr[]);
    }
    case 'decision':
      return withEachResult(expr, atomizedText);
    default:
      return undefined;
  }
}
