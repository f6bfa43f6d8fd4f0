import { isFeminine, type Language, spellGroups } from './language.ts';

const UNITS = (
  'zéro un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize dix-sept ' +
  'dix-huit dix-neuf'
).split(' ');
const TENS = ['', '', 'vingt', 'trente', 'quarante', 'cinquante', 'soixante', '', 'quatre-vingt'];
const POWERS = ['', 'mille', 'million', 'milliard', 'billion'];

function belowHundred(value: number): string {
  if (value < 20) return UNITS[value];
  const rest = value % (value < 60 ? 10 : 20);
  const tens = TENS[(value - rest) / 10];
  if (rest === 0) return value === 80 ? `${tens}s` : tens;
  return tens + (rest % 10 === 1 && value < 80 ? ' et ' : '-') + UNITS[rest];
}

function belowThousand(value: number): string {
  if (value < 100) return belowHundred(value);
  const hundreds = value < 200 ? 'cent' : `${UNITS[Math.floor(value / 100)]} cent`;
  return value % 100 ? `${hundreds} ${belowHundred(value % 100)}` : hundreds + (value < 200 ? '' : 's');
}

function spell(group: number, power: number): string {
  const count = belowThousand(group);
  if (power === 0) return count;
  if (power === 1) return group === 1 ? 'mille' : `${count.replace(/ts$/, 't')} mille`;
  return `${count} ${POWERS[power]}${group > 1 ? 's' : ''}`;
}

export const FRENCH: Language = {
  conjunction: 'et',
  hasCardinalDays: true,
  words(value, ordinal) {
    const cardinal = value === 0 ? UNITS[0] : spellGroups(value, spell).join(' ');
    if (ordinal === undefined) return cardinal;
    if (value === 1) return isFeminine(ordinal) ? 'première' : 'premier';
    const stem = cardinal.replace(/(?<!i)s$|e$/, '');
    return `${stem.replace(/q$/, 'qu').replace(/f$/, 'v')}ième`;
  },
  ordinalSuffix: (value, ordinal) => (value !== 1 ? 'e' : isFeminine(ordinal) ? 're' : 'er'),
};
