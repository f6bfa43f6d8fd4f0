import type { StyleElement } from '../../xslt/style-element.ts';

/** The elements around an element, innermost first. */
export function ancestorsOf(element: StyleElement): StyleElement[] {
  const ancestors: StyleElement[] = [];
  for (let at = element.parent; at; at = at.parent) ancestors.push(at);
  return ancestors;
}
