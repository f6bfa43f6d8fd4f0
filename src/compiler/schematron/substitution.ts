import { encodeUtf8 } from '../../bytes/utf8.ts';
import { placeOf, type Span } from '../../diagnostics/span.ts';
import { NAME_PART, NAME_START, trimSpace } from '../../xml/characters.ts';
import { type Content, type Element, isElement, type Written, type WrittenAttribute } from './element.ts';
import type { Budget } from './limits.ts';

const NAME = `[${NAME_START}][${NAME_PART}]*`;
const PLACEHOLDER = new RegExp(`\\$(${NAME})`, 'gu');
const STRING_OR_VARIABLE = new RegExp(`'[^']*'|"[^"]*"|\\(:.*?:\\)|\\$(${NAME}(?::${NAME})?)`, 'gsu');
/** No more of a line than this is shown before an expression. */
const LONGEST_LEAD = 200;

/**
 * The place of an attribute whose text has been changed. It is in a made-up file that has the new text on the line
 * of the old, so that an error shows the expression that was compiled, with the caret in the right place.
 */
function spanOfChanged(span: Span, value: string): Span {
  const { line, column, excerpt = '' } = placeOf({ ...span, to: span.from });
  const lead = '\n'.repeat(line - 1) + (column > LONGEST_LEAD ? '' : [...excerpt].slice(0, column - 1).join(''));
  const text = lead + value.replace(/[\n\r]/g, ' ');
  return {
    source: { uri: span.source.uri, plain: true, bytes: () => encodeUtf8(text) },
    offset: 0,
    from: lead.length,
    to: text.length,
  };
}

type Change = (attribute: WrittenAttribute, owner: Element) => Written;

function withChanges(element: Element, change: Change, budget: Budget): Element {
  budget.addElement(element.span);
  const changed = (child: Content): Content => (isElement(child) ? withChanges(child, change, budget) : child);
  return {
    ...element,
    attributes: element.attributes.map((each) => ({ ...change(each, element), name: each.name })),
    children: element.children.map(changed),
  };
}

function replaced(
  attribute: Written,
  pattern: RegExp,
  replacement: (name: string) => string | undefined,
  budget: Budget,
): Written {
  const { span } = attribute;
  const value = attribute.value.replace(pattern, (found, name?: string) => {
    const text = (name && replacement(name)) ?? found;
    budget.addText(text, span);
    return text;
  });
  if (value === attribute.value) return attribute;
  const moved = spanOfChanged(span, value);
  budget.addText(value, span);
  return { value, span: moved };
}

/** An abstract pattern's content with values for its parameters. They are replaced as text, even inside a string. */
export function withArguments(element: Element, values: ReadonlyMap<string, Written>, budget: Budget): Element {
  const change: Change = (attribute) => {
    if (!attribute.value.includes('$')) return attribute;
    const whole = trimSpace(attribute.value);
    const only = whole.startsWith('$') ? values.get(whole.slice(1)) : undefined;
    return only ?? replaced(attribute, PLACEHOLDER, (name) => values.get(name)?.value, budget);
  };
  return withChanges(element, change, budget);
}

/** The same element with other names for some variables, wherever they are declared or used. */
export function withVariablesRenamed(element: Element, names: ReadonlyMap<string, string>, budget: Budget): Element {
  const renamed = (name: string): string | undefined => (names.has(name) ? `$${names.get(name)}` : undefined);
  const change: Change = (attribute, { name: owner }) => {
    const declares = attribute.name.local === 'name' && ['let', 'variable'].includes(owner.local);
    if (!declares) return replaced(attribute, STRING_OR_VARIABLE, renamed, budget);
    return { ...attribute, value: names.get(trimSpace(attribute.value)) ?? attribute.value };
  };
  return withChanges(element, change, budget);
}
