import { Kind } from '../../tree/kind.ts';
import * as ir from '../ir/build.ts';
import type { Expr } from '../ir/expr.ts';
import { Is, only } from '../ir/static-type.ts';

/** The string value of what some instructions write. Where they only write text, no output is needed. */
export function textWritten(content: Expr): Expr {
  const parts = content.kind === 'sequence' ? content.items : [content];
  const texts = parts.flatMap((part) => (part.kind === 'leaf' && part.nodeKind === Kind.Text ? [part.value] : []));
  return texts.length === parts.length ? ir.concat(texts) : ir.capture('text', content);
}

/** The string that a sequence gives as the content of an attribute, text or the like (XSLT 3.0, 5.7.2). */
export function joined(items: Expr, separator: Expr): Expr {
  if (items.type.pushes && only(items.type, Is.Text)) return textWritten(items);
  if (items.type.max < 2 && only(items.type, Is.Node | Is.Atomic)) return ir.stringOf(items);
  return ir.inPlace(items, (inner) => ir.call('simpleContent', [inner, separator]));
}
