import { fail } from '../../diagnostics/error.ts';

/** A variable marker of a picture (Functions and Operators 3.1, 9.8.4.1). */
export interface Marker {
  readonly component: string;
  /** The first presentation modifier, or the component's default. */
  readonly token: string;
  /** The second presentation modifier, if any. */
  readonly modifier: string;
  readonly hasWidth: boolean;
  readonly least: number;
  readonly most: number;
}

/** No real picture needs a greater minimum width, and padding to one could exhaust memory. */
const GREATEST_WIDTH = 1_000_000;

export function defaultToken(component: string): string {
  if ('Zz'.includes(component)) return '01:01';
  // The names of days, calendars and eras are capitalized by default, as in other processors.
  if ('FCE'.includes(component)) return component === 'E' ? 'N' : 'Nn';
  return component === 'P' ? 'n' : 'ms'.includes(component) ? '01' : '1';
}

function invalid(problem: string): never {
  return fail('FOFD1340', `the picture ${problem}`);
}

function parseWidth(text: string): [least: number, most: number] {
  const [, from, to = '*'] = /^(\d+|\*)(?:-(\d+|\*))?$/.exec(text) ?? invalid(`has a malformed width, "${text}"`);
  const [least, most] = [from === '*' ? 1 : Number(from), to === '*' ? Infinity : Number(to)];
  if (least < 1 || most < least || least > GREATEST_WIDTH) invalid(`has a width that cannot be met, "${text}"`);
  return [least, most];
}

function parseMarker(text: string): Marker {
  if (!/^[YMDdFWwHhPmsfZzCE]/.test(text)) invalid(`has the marker [${text}], which names no component`);
  const component = text[0];
  const comma = text.lastIndexOf(',');
  const modifiers = text.slice(1, comma < 0 ? undefined : comma);
  const modifier = /.[atco]$/.test(modifiers) ? modifiers.slice(-1) : '';
  const token = modifiers.slice(0, modifiers.length - modifier.length) || defaultToken(component);
  const [least, most] = parseWidth(comma < 0 ? '*' : text.slice(comma + 1));
  return { component, token, modifier, hasWidth: comma >= 0, least, most };
}

/** Splits a picture into literal texts and markers. */
export function parsePicture(picture: string): (string | Marker)[] {
  return Array.from(picture.matchAll(/\[\[|\]\]|\[([^\]]*)\]|[^[\]]+|./g), ([text, marker]) => {
    if (marker !== undefined) return parseMarker(marker.replace(/[ \t\r\n]/g, ''));
    if (text === '[' || text === ']') invalid(`has a ${text} with no partner; write ${text}${text} for the character`);
    return text === '[[' || text === ']]' ? text[0] : text;
  });
}
