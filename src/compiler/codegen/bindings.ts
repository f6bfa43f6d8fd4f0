import { unlocated } from '../ir/build.ts';
import type { Expr, ExprOf } from '../ir/expr.ts';
import { mayFail } from '../ir/facts.ts';
import { bindDeferringError, defersError, raiseDeferredError } from './deferred-errors.ts';
import type { Constructs, Generator } from './generator.ts';
import { literal } from './javascript.ts';
import { naturalValue, pinned, sequenceValue } from './value.ts';

function bindLet(expr: ExprOf<'let'>, g: Generator): void {
  if (defersError(expr, g)) bindDeferringError(expr, g);
  else g.bind(expr.variable, pinned(g, expr.variable.name, g.value(expr.value)));
}

/** Sets the unit's `at` to the expression's site, unless the expression cannot fail. Returns whether it did. */
function mark({ span, body }: ExprOf<'at'>, g: Generator): boolean {
  if (!mayFail(body)) return false;
  g.line(`at = ${g.program.addSite(span)};`);
  return true;
}

/** Whether an expression may give a sequence that a loop or a recursion is building, which must not be copied. */
function mayHaveGrown(expr: Expr): boolean {
  const { kind, type } = unlocated(expr);
  return type.max > 1 && (kind === 'variable' || kind === 'invoke');
}

/** The name of a new array with the items of all the parts. */
function gathered(parts: readonly Expr[], g: Generator): string {
  const items = g.declare('const', 'items', '[]');
  for (const part of parts) g.gather(part, items);
  return items;
}

/** Code for literals, variables, sequences, and the `at` nodes that locate errors. */
export const bindings: Constructs<'literal' | 'variable' | 'global' | 'let' | 'sequence' | 'at'> = {
  literal: { value: ({ value, type }) => naturalValue(literal(value), type) },

  variable: {
    value({ variable }, g) {
      raiseDeferredError(variable, g);
      return g.lookup(variable);
    },
  },

  global: {
    value: ({ unit, type }, g) => sequenceValue(`${g.run}.global(${g.cell(unit)})`, type.min === 0),
  },

  let: {
    value(expr, g) {
      bindLet(expr, g);
      return g.value(expr.body);
    },
    each(expr, g, consume) {
      bindLet(expr, g);
      g.each(expr.body, consume);
    },
    route(expr, g, finish) {
      bindLet(expr, g);
      finish(expr.body);
    },
  },

  sequence: {
    value({ items, type }, g) {
      if (items.length === 0) return sequenceValue('null', true);
      if (items.every((item) => item.kind === 'literal')) {
        return sequenceValue(g.constant('items', `[${items.map((item) => g.boxed(item)).join(', ')}]`));
      }
      const cut = mayHaveGrown(items[0]) ? 1 : mayHaveGrown(items[items.length - 1]) ? -1 : 0;
      if (cut !== 0 && items.length > 1) {
        const [head, rest] = [items.slice(0, cut), items.slice(cut)].map((part) =>
          part.length === 1 ? g.pin('items', g.boxed(part[0])) : gathered(part, g),
        );
        return sequenceValue(`${g.runtime('concatenation')}(${head}, ${rest})`, type.min === 0);
      }
      const result = gathered(items, g);
      return sequenceValue(type.max > 1 ? result : `${g.runtime('first')}(${result})`, type.min === 0);
    },
    push({ items }, g, tail) {
      for (const [i, item] of items.entries()) g.push(item, tail && i === items.length - 1);
    },
  },

  at: {
    value: (expr, g) => (mark(expr, g) ? pinned(g, 'value', g.value(expr.body)) : g.value(expr.body)),
    condition(expr, g) {
      if (!mayFail(expr.body)) return g.condition(expr.body);
      const site = `at = ${g.program.addSite(expr.span)}`;
      const [code, lines] = g.aside(() => g.condition(expr.body));
      if (lines.length === 0) return `(${site}, ${code})`;
      g.paste([`${site};`, ...lines]);
      return code;
    },
    each(expr, g, consume) {
      mark(expr, g);
      g.each(expr.body, consume);
    },
    route(expr, g, finish) {
      // What an instruction writes may be refused by the output, even if the expression itself cannot fail.
      if (!mark(expr, g) && !expr.type.pushes && expr.type.max > 0) g.line(`at = ${g.program.addSite(expr.span)};`);
      finish(expr.body);
    },
  },
};
