import * as ir from '../build.ts';
import type { Expr } from '../expr.ts';
import { Is, only, STRING } from '../static-type.ts';

/** The string that a sequence gives as the content of an attribute, text or the like (XSLT 3.0, 5.7.2). */
export function joined(items: Expr, separator: Expr): Expr {
  if (items.type.pushes && only(items.type, Is.Text)) return ir.capture('text', items);
  if (items.type.max < 2 && only(items.type, Is.Node | Is.Atomic)) return ir.stringOf(items);
  return ir.inPlace(items, (inner) => ir.runtime('simpleContent', [inner, separator], STRING));
}
