import { isFeminine, type Language, spellGroups } from './language.ts';

const UNITS = (
  'zero uno due tre quattro cinque sei sette otto nove dieci undici dodici tredici quattordici quindici sedici ' +
  'diciassette diciotto diciannove'
).split(' ');
const TENS = ['', '', 'venti', 'trenta', 'quaranta', 'cinquanta', 'sessanta', 'settanta', 'ottanta', 'novanta'];
const POWERS = ['', '', 'milione', 'miliardo', 'bilione'];
const FIRST_STEMS = ['zeresim', 'prim', 'second', 'terz', 'quart', 'quint', 'sest', 'settim', 'ottav', 'non', 'decim'];

function belowThousand(value: number): string {
  if (value < 20) return UNITS[value];
  if (value < 100) {
    const [tens, units] = [TENS[Math.floor(value / 10)], value % 10 ? UNITS[value % 10] : ''];
    return (/^[uo]/.test(units) ? tens.slice(0, -1) : tens) + units;
  }
  const rest = value % 100 ? belowThousand(value % 100) : '';
  return `${value < 200 ? '' : UNITS[Math.floor(value / 100)]}cent${rest.startsWith('o') ? '' : 'o'}${rest}`;
}

function spell(group: number, power: number): string {
  if (power === 0) return belowThousand(group);
  if (power === 1) return group === 1 ? 'mille' : `${belowThousand(group)}mila`;
  return group === 1 ? `un ${POWERS[power]} ` : `${belowThousand(group)} ${POWERS[power].slice(0, -1)}i `;
}

export const ITALIAN: Language = {
  words(value, ordinal) {
    const cardinal = value === 0 ? UNITS[0] : spellGroups(value, spell).join('').trimEnd();
    if (ordinal === undefined) return cardinal.replace(/\Btre\b/g, 'tré');
    const stem = FIRST_STEMS[value] ?? `${cardinal.replace(/mila$/, 'mille').replace(/.$(?<!tre|sei)/, '')}esim`;
    return stem + (isFeminine(ordinal) ? 'a' : 'o');
  },
  ordinalSuffix: (_, ordinal) => (isFeminine(ordinal) ? 'ª' : 'º'),
};
