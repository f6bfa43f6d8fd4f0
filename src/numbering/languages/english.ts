import { type Language, spellGroups } from './language.ts';

const UNITS = (
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen ' +
  'seventeen eighteen nineteen'
).split(' ');
const TENS = ['', '', 'twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety'];
const POWERS = ['', ' thousand', ' million', ' billion', ' trillion'];
const IRREGULAR_ORDINALS: Readonly<Record<string, string>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

function belowThousand(value: number): string {
  if (value < 20) return UNITS[value];
  if (value < 100) return TENS[Math.floor(value / 10)] + (value % 10 ? `-${UNITS[value % 10]}` : '');
  return `${UNITS[Math.floor(value / 100)]} hundred${value % 100 ? ` and ${belowThousand(value % 100)}` : ''}`;
}

function cardinal(value: number): string {
  if (value < 1000) return belowThousand(value);
  const spell = (group: number, power: number): string =>
    (power === 0 && group < 100 ? 'and ' : '') + belowThousand(group) + POWERS[power];
  return spellGroups(value, spell).join(' ');
}

export const ENGLISH: Language = {
  conjunction: 'and',
  words: (value, ordinal) =>
    ordinal === undefined
      ? cardinal(value)
      : cardinal(value).replace(/\w+$/, (last) => IRREGULAR_ORDINALS[last] ?? `${last.replace(/y$/, 'ie')}th`),
  ordinalSuffix: (value) => (value < 10 || value > 20 ? ['th', 'st', 'nd', 'rd'][value % 10] : undefined) ?? 'th',
};
