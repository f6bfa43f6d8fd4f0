import { isNCName } from '../../xml/characters.ts';
import type { StyleAttribute, StyleElement } from './style-element.ts';

/** Whatever is left out is a wildcard. */
export interface NameTest {
  readonly uri?: string;
  readonly local?: string;
}

/** Reads one token of an attribute that lists name tests. */
export function nameTest(element: StyleElement, attribute: StyleAttribute, token: string, defaultUri = ''): NameTest {
  if (token === '*') return {};
  if (token.startsWith('*:') && isNCName(token.slice(2))) return { local: token.slice(2) };
  if (/[:}]\*$/.test(token)) return { uri: element.qname(attribute, `${token.slice(0, -1)}any`).uri };
  const { uri, local } = element.qname(attribute, token, defaultUri);
  return { uri, local };
}

/** 2 for a name, 1 for `prefix:*` or `*:local`, and 0 for `*`. */
export function specificity({ uri, local }: NameTest): number {
  return Number(uri !== undefined) + Number(local !== undefined);
}
