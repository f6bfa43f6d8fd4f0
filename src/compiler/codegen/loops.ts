import { at } from '../ir/build.ts';
import { isCallOf } from '../ir/call.ts';
import type { Branch, Expr, Loop } from '../ir/expr.ts';
import { isOneStep } from '../ir/facts.ts';
import { Is, only } from '../ir/static-type.ts';
import { firstByName } from './axes.ts';
import { quickCount } from './counts.ts';
import type { Constructs, Consumer, Generator } from './generator.ts';
import { negate } from './javascript.ts';
import { arrayValue, boxed, inForm, isPresent, naturalValue, pinned, sequenceValue, type Value } from './value.ts';

function countCode(items: Value, g: Generator): string {
  return items.form === 'sequence' && items.isArray
    ? `${items.code}.length`
    : `${g.runtime('count')}(${boxed(g, items)})`;
}

/** Writes a loop with its variables bound. The input is gathered first only if the loop needs its size. */
export function loop({ item, position, size, input }: Loop, g: Generator, body: Consumer): void {
  const counter = position && g.declare('let', 'counter', '0');
  const consume: Consumer = (value) => {
    g.bind(item, value);
    if (position) g.bind(position, sequenceValue(g.declare('const', 'position', `++${counter}`)));
    body(value);
  };
  if (!size) {
    g.each(input, consume);
    return;
  }
  const items = pinned(g, 'items', g.value(input));
  g.bind(size, sequenceValue(input.type.max < 2 ? '1' : g.declare('const', 'size', countCode(items, g))));
  g.eachOf(items, input, consume);
}

/** Whether an expression's items come one at a time from loops, so that stopping early saves work. */
function streamsItems(expr: Expr): boolean {
  if (expr.kind === 'at' || expr.kind === 'let') return streamsItems(expr.body);
  return expr.type.max > 1 && !expr.type.pushes && ['for', 'filter', 'axis', 'atomize'].includes(expr.kind);
}

/**
 * The expressions that a search for one item goes through, each evaluated only if the search gets that far. Stylesheets
 * rely on that in `(@title, error())[1]`. Undefined if the items are better gathered at once.
 */
function searchedParts(expr: Expr): readonly Expr[] | undefined {
  if (streamsItems(expr)) return [expr];
  if (expr.kind === 'at') return searchedParts(expr.body)?.map((part) => at(expr.span, part));
  const isComputed = expr.kind === 'sequence' && expr.items.some(({ kind }) => kind !== 'literal');
  return isComputed && !expr.type.pushes ? expr.items : undefined;
}

/**
 * If a loop's body is that of `xsl:iterate`, its one branch. Once its test is false it stays so, and the loop can end.
 */
function whileTrue(body: Expr): Branch | undefined {
  const turn = body.kind === 'decision' && body.branches.length === 1 ? body.branches[0] : undefined;
  return turn && isCallOf(turn.test, 'Iteration.continues') ? turn : undefined;
}

function eachOfAll(parts: readonly Expr[], g: Generator, consume: Consumer): void {
  for (const part of parts) g.each(part, consume);
}

/** Writes loops that `stop()` leaves at once, and returns a flag that says whether it did. */
export function search(g: Generator, loops: (stop: () => string) => void): string {
  const [found, label] = [g.declare('let', 'found', 'false'), g.name('search')];
  g.block(`${label}:`, () => loops(() => `{ ${found} = true; break ${label}; }`));
  return found;
}

export const loops: Constructs<
  'for' | 'filter' | 'some' | 'itemAt' | 'count' | 'exists' | 'sum' | 'cached' | 'ordered'
> = {
  for: {
    value(expr, g) {
      const { input, item, position, size, body } = expr;
      if (input.type.min === 0 || input.type.max !== 1 || position || size) return undefined;
      g.bind(item, pinned(g, item.name, g.value(input)));
      return g.value(body);
    },
    each: (expr, g, consume) => loop(expr, g, () => g.each(expr.body, consume)),
    push(expr, g, tail) {
      const turn = whileTrue(expr.body);
      if (!turn) {
        const repeats = expr.input.type.max > 1;
        loop(expr, g, () => {
          if (repeats) g.step();
          g.push(expr.body, tail && !repeats);
        });
        return;
      }
      const label = g.name('iterate');
      g.block(`${label}:`, () =>
        loop(expr, g, () => {
          g.line(`if (${negate(g.condition(turn.test))}) break ${label};`);
          g.step();
          g.push(turn.body);
        }),
      );
    },
  },

  filter: {
    each: (expr, g, consume) => loop(expr, g, (item) => g.block(`if (${g.condition(expr.test)})`, () => consume(item))),
  },

  some: {
    condition: (expr, g) =>
      search(g, (stop) => loop(expr, g, () => g.line(`if (${g.condition(expr.test)}) ${stop()}`))),
  },

  itemAt: {
    value(expr, g) {
      const { input, index } = expr;
      const isFirst = index.kind === 'literal' && index.value === 1;
      const named = isFirst && firstByName(input, g);
      if (named) return { ...named, index: g.declare('const', 'node', named.index) };
      const wanted = isFirst ? '1' : g.pin('wanted', `Number(${g.plain(index)})`);
      const parts = isFirst || streamsItems(input) ? searchedParts(input) : undefined;
      if (!parts) {
        const items = g.boxed(input);
        return sequenceValue(
          isFirst ? `${g.runtime('first')}(${items})` : `${g.runtime('itemAt')}(${items}, ${wanted})`,
          true,
        );
      }
      const [result, assign] = g.single(expr);
      const counter = isFirst ? undefined : g.declare('let', 'counter', '0');
      const label = g.name('search');
      const consume: Consumer = (item) => {
        const take = (): void => {
          assign(item);
          g.line(`break ${label};`);
        };
        if (counter) g.block(`if (++${counter} === ${wanted})`, take);
        else take();
      };
      g.block(`${label}:`, () => eachOfAll(parts, g, consume));
      return result;
    },
  },

  count: {
    value({ input }, g) {
      const quick = quickCount(input, g);
      if (quick) return sequenceValue(quick);
      if (!streamsItems(input)) return sequenceValue(countCode(g.value(input), g));
      const total = g.declare('let', 'total', '0');
      g.each(input, () => g.line(`${total}++;`));
      return sequenceValue(total);
    },
  },

  exists: {
    condition({ input }, g) {
      const named = firstByName(input, g);
      if (named) return isPresent(named);
      const parts = searchedParts(input);
      if (parts) return search(g, (stop) => eachOfAll(parts, g, () => g.line(stop())));
      if (input.type.max > 1) return `${countCode(g.value(input), g)} > 0`;
      const value = g.value(input);
      return value.form === 'node' && !value.optional ? 'true' : isPresent(value);
    },
  },

  sum: {
    value({ input, type }, g) {
      const total = g.declare('let', 'total', 'null');
      if (!only(input.type, Is.Double)) {
        const add = `${g.runtime('arithmetic')}("+", ${total} ?? 0, `;
        g.each(input, (item) => g.line(`${total} = ${add}${boxed(g, item)});`));
        return sequenceValue(`(${total} ?? 0)`);
      }
      // The sum starts from -0, which is the only double that changes nothing when it is added.
      g.each(input, (item) => g.line(`${total} = (${total} ?? -0) + ${inForm(g, item, 'double')};`));
      return type.items === Is.Double
        ? naturalValue(total, type)
        : sequenceValue(`(${total} === null ? 0 : new ${g.runtime('Double')}(${total}))`);
    },
  },

  cached: {
    value({ keys, body, type }, g) {
      const last = g.declare(
        'const',
        'last',
        `${g.runtime('lastValue')}(${g.run}, ${g.unsharedConstant('site', '{}')})`,
      );
      const codes = keys.map((key) => g.pin('key', g.boxed(key)));
      g.block(`if (!${last}.holds(${codes.join(', ')}))`, () =>
        g.line(`${last}.keep(${[g.boxed(body), ...codes].join(', ')});`),
      );
      return sequenceValue(g.declare('const', 'value', `${last}.value`), type.min === 0);
    },
  },

  ordered: {
    value({ input }, g) {
      if (input.type.max < 2) return g.value(input);
      const nodes = g.boxed(input);
      const isBackwards = isOneStep(input) && !input.type.ordered;
      return arrayValue(isBackwards ? `${nodes}.reverse()` : `${g.runtime('documentOrder')}(${nodes})`);
    },
  },
};
