import { fail } from '../../diagnostics/error.ts';
import { tokens } from '../../xml/characters.ts';
import { expanded } from '../../xml/names.ts';
import { checkNotReserved, type StyleElement } from './style-element.ts';

/** The key of the mode that one token of a `mode` attribute names. */
export function modeKey(element: StyleElement, token: string): string {
  if (token === '#default') return element.settings.defaultMode;
  if (token === '#unnamed') return '';
  const attribute = element.required('mode');
  const name = element.qname(attribute, token);
  if (!element.settings.version1) checkNotReserved(name, attribute.span);
  return expanded(name);
}

/** The keys of the modes that a template rule is in, or just `#all`. */
export function modesOf(element: StyleElement): string[] {
  const attribute = element.attribute('mode');
  if (!attribute) return [element.settings.defaultMode];
  const invalid = (why: string): never => fail('XTSE0550', why, attribute.span);
  const list = tokens(attribute.value);
  if (list.length === 0) invalid('the list of modes is empty');
  if (list.includes('#all')) return list.length === 1 ? list : invalid('#all cannot be listed with other modes');
  const wrong = list.find((token) => !/^#(default|unnamed)$/.test(token) && !element.isName(token));
  if (wrong) invalid(`"${wrong}" is not the name of a mode`);
  const keys = list.map((token) => modeKey(element, token));
  const written = keys.map((key, i) => (list[i].startsWith('#') ? list[i] : key));
  return new Set(written).size < list.length ? invalid('a mode is listed twice') : [...new Set(keys)];
}
