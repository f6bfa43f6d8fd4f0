import { XsltError } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';
import { XNode } from '../../tree/node.ts';
import { typeOf } from '../../xdm/atomic.ts';
import { atomizeAll } from '../../xdm/atomize.ts';
import { effectiveBoolean } from '../../xdm/boolean.ts';
import { sameValue } from '../../xdm/compare.ts';
import { FunctionItem } from '../../xdm/function-item.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import { allowsEmpty } from '../../xdm/sequence-type.ts';
import { TypeCheck } from '../../xdm/type-check.ts';
import { expanded, fromExpanded, lexical } from '../../xml/names.ts';
import type { Syntax } from '../xpath/syntax.ts';
import { parseValueTemplate } from '../xpath/value-template.ts';
import type { Level } from './declaration.ts';
import type { Settings } from './settings.ts';
import type { StyleAttribute, StyleElement } from './style-element.ts';

/** What a compilation supplies for static expressions. */
export interface StaticHost {
  /** Values for static parameters, by `Q{uri}local`. */
  readonly parameters: Readonly<Record<string, Sequence>>;
  evaluate(syntax: Syntax, settings: Settings, variables: ReadonlyMap<string, Sequence>): Sequence;
}

/** The static variables of a package that have been read so far, and the expressions that see them (XSLT 3.0, 9.7). */
export class StaticVariables {
  readonly values = new Map<string, Sequence>();
  /** Whether what has been read depends on a static expression or variable. */
  areUsed = false;
  readonly #declarations = new Map<string, { readonly element: StyleElement; readonly level: Level }>();

  constructor(private readonly host: StaticHost) {}

  /** Whether `use-when` keeps an element. */
  includes(element: StyleElement): boolean {
    const attribute = element.settings.version1 ? undefined : element.standard('use-when');
    return !attribute || located(attribute.span, () => effectiveBoolean(this.#evaluate(element, attribute)));
  }

  /** The value that a shadow attribute gives. */
  expand({ settings }: StyleElement, { value, span }: StyleAttribute): string {
    const evaluate = (part: Syntax): string =>
      atomizeAll(this.host.evaluate(part, settings, this.#visibleIn(value))).join(' ');
    this.areUsed = true;
    const parts = parseValueTemplate(value, span, settings);
    return located(span, () => parts.map((part) => (typeof part === 'string' ? part : evaluate(part))).join(''));
  }

  /**
   * Declares a static variable. If an earlier one of its name is in a level that `isOpen` (still being read), that one
   * has the higher precedence or the same, and stays.
   */
  declare(element: StyleElement, level: Level, isOpen: (level: Level) => boolean): void {
    this.areUsed = true;
    const key = expanded(element.declaredName);
    const value = located(element.span, () => this.#valueOf(element, key));
    const earlier = this.#declarations.get(key);
    if (earlier && isOpen(earlier.level)) return;
    if (
      earlier &&
      (earlier.element.is('param') !== element.is('param') || !areIdentical(value, this.values.get(key)))
    ) {
      element.fail('XTSE3450', `$${lexical(element.declaredName)} differs from the one that was imported before it`);
    }
    this.#declarations.set(key, { element, level });
    this.values.set(key, value);
  }

  #valueOf(element: StyleElement, key: string): Sequence {
    const { declaredType: type } = element;
    const name = `$${lexical(element.declaredName)}`;
    const converted = (value: Sequence, code: string): Sequence =>
      type ? new TypeCheck(type, code, `the value of ${name}`).convert(value) : value;
    const isParameter = element.is('param');
    const given = isParameter ? this.host.parameters[key] : undefined;
    if (given !== undefined) return converted(given, 'XTTE0590');
    const select = element.attribute('select');
    if (select) return converted(this.#evaluate(element, select), isParameter ? 'XTDE0050' : 'XTTE0570');
    if (isParameter && (element.flag('required') || (type && !allowsEmpty(type)))) {
      element.fail(
        element.flag('required') ? 'XTDE0050' : 'XTDE0700',
        `no value is supplied for the static parameter ${name}`,
      );
    }
    return converted(type ? null : '', 'XTTE0570');
  }

  #evaluate(element: StyleElement, attribute: StyleAttribute): Sequence {
    this.areUsed = true;
    return this.host.evaluate(element.xpath(attribute), element.settings, this.#visibleIn(attribute.value));
  }

  /** The static variables whose names occur in a text. Passing them all would make the expression's code longer. */
  #visibleIn(text: string): Map<string, Sequence> {
    return new Map(
      text.includes('$') ? [...this.values].filter(([key]) => text.includes(fromExpanded(key).local)) : [],
    );
  }
}

function areIdentical(first: Sequence, second: Sequence = null): boolean {
  const [a, b] = [toArray(first), toArray(second)];
  return a.length === b.length && a.every((item, i) => item === b[i] || isSameItem(item, b[i]));
}

function isSameItem(a: Item, b: Item): boolean {
  if (a instanceof FunctionItem || b instanceof FunctionItem) return false;
  if (a instanceof XNode || b instanceof XNode) return a instanceof XNode && b instanceof XNode && a.is(b);
  return typeOf(a) === typeOf(b) && sameValue(a, b);
}

function located<T>(span: Span, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof XsltError ? error.at(span) : error;
  }
}
