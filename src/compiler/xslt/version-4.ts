import { XsltError } from '../../diagnostics/error.ts';
import { lexical } from '../../xml/names.ts';
import { WRITE_VERSION_4 } from '../xpath/syntax.ts';
import type { StyleElement } from './style-element.ts';

/** What is supported of XSLT 4.0. The grammar has these beside the elements and attributes of 3.0. */
const ELEMENTS: readonly string[] = ['switch'];
const ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map([
  ['if', ['then', 'else']],
  ['otherwise', ['select']],
  ['when', ['select']],
]);

/** The note on a warning about something that a module for 4.0 has, and that is passed over. */
export const ONLY_CONDITIONALS = 'of XSLT 4.0, xslt-run has only the conditionals';

export function isVersion4Element(local: string): boolean {
  return ELEMENTS.includes(local);
}

export function isVersion4Attribute({ name, isXslt }: StyleElement, local: string): boolean {
  return isXslt && ATTRIBUTES.get(name.local)?.includes(local) === true;
}

/** Refuses the conditionals of XSLT 4.0 where an earlier version is in force. */
export function checkVersion(element: StyleElement): void {
  if (element.settings.version4) return;
  const { name, span } = element;
  if (isVersion4Element(name.local)) {
    throw new XsltError('XTSE0010', `${lexical(name)} is not part of XSLT 3.0`, span).note(WRITE_VERSION_4);
  }
  const attribute = ATTRIBUTES.get(name.local)?.flatMap((local) => element.attribute(local) ?? [])[0];
  if (attribute) {
    const message = `${lexical(name)} cannot have the attribute ${attribute.name.local}`;
    throw new XsltError('XTSE0090', message, attribute.span).note(WRITE_VERSION_4);
  }
}
