import { isNCName } from '../characters.ts';

const ESCAPE = /_x([\dA-F]{4}|0[\dA-F]{5}|10[\dA-F]{4})_/g;
const EMPTY = '_x_';

/** Makes any text an XML name as SQL/XML does: a character that cannot stand in one is written as `_x0020_`. */
export function escapeName(text: string): string {
  if (isNCName(text) && !text.includes('_x')) return text;
  if (text === '') return EMPTY;
  return text.replace(/./gsu, (character, at: number) => {
    const looksEscaped = character === '_' && (text === EMPTY || /^_x[\dA-F]{4}/.test(text.slice(at, at + 6)));
    if (isNCName(at === 0 ? character : `a${character}`) && !looksEscaped) return character;
    const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return `_x${hex.padStart(character.length > 1 ? 6 : 4, '0')}_`;
  });
}

export function unescapeName(name: string): string {
  return name === EMPTY ? '' : name.replace(ESCAPE, (_, hex: string) => String.fromCodePoint(Number.parseInt(hex, 16)));
}
