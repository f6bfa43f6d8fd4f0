import type { AttributeList } from '../xml/events.ts';
import type { Name } from '../xml/names.ts';
import { addedName, entriesOf, listOf } from './attributes.ts';

export const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/** Turns a space-separated list of names into a membership test. The set is made on first use. */
export function vocabulary(names: string, ignoresCase = true): (local: string) => boolean {
  let set: Set<string> | undefined;
  return (local) => {
    set ??= new Set(names.split(' '));
    return set.has(ignoresCase ? local.toLowerCase() : local);
  };
}

/** The elements that HTML 4.0 declares `EMPTY`. */
export const EMPTY_ELEMENTS = 'area base basefont br col frame hr img input isindex link meta param';
/** The attributes to which HTML 4.0 allows only their own name as a value. */
export const BOOLEAN_ATTRIBUTES =
  'checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected';

export const hasRawText = vocabulary('script style');

export function isNamed(name: Name, local: string): boolean {
  return name.local.length === local.length && name.local.toLowerCase() === local;
}

/** Whether these are the attributes of a `meta` element that gives the content type. */
export function givesContentType(attributes: AttributeList): boolean {
  return entriesOf(attributes).some(
    ([name, value]) => isNamed(name, 'http-equiv') && /^\s*content-type\s*$/i.test(value),
  );
}

export function contentTypeAttributes(contentType: string): AttributeList {
  return listOf([
    [addedName('http-equiv'), 'Content-Type'],
    [addedName('content'), contentType],
  ]);
}
