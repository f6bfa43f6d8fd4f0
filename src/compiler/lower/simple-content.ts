import { Kind } from '../../tree/kind.ts';
import * as ir from '../ir/build.ts';
import type { Expr } from '../ir/expr.ts';
import { Is, only } from '../ir/static-type.ts';
import type { SyntaxContext } from '../xpath/syntax.ts';
import { withTypedValues } from './typed-values.ts';

/** The string value of what some instructions write. Where they only write text, no output is needed. */
export function textWritten(content: Expr): Expr {
  const parts = content.kind === 'sequence' ? content.items : [content];
  const texts = parts.flatMap((part) => (part.kind === 'leaf' && part.nodeKind === Kind.Text ? [part.value] : []));
  return texts.length === parts.length ? ir.concat(texts) : ir.capture('text', content);
}

/** The string that a sequence gives as the content of an attribute, text or the like (XSLT 3.0, 5.7.2). */
export function joined(written: Expr, separator: Expr, statics: SyntaxContext): Expr {
  // Adjacent text nodes get no separator, so if there may be several, atomizing is left to the runtime.
  const hasText = written.type.max > 1 && written.type.items & Is.Text;
  const items = hasText ? written : withTypedValues(written, statics);
  if (items.type.pushes && only(items.type, Is.Text)) return textWritten(items);
  if (items.type.max < 2 && only(items.type, Is.Node | Is.Atomic)) return ir.stringOf(items);
  return ir.inPlace(items, (inner) => ir.call('simpleContent', [inner, separator]));
}

/** What backwards-compatible behaviour uses in place of `joined`: the string of the first value alone. */
export function firstString(items: Expr, statics: SyntaxContext): Expr {
  return ir.stringOf(withTypedValues(items, statics));
}
