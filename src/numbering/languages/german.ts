import { type Language, spellGroups } from './language.ts';

const UNITS = (
  'null ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn ' +
  'siebzehn achtzehn neunzehn'
).split(' ');
const TENS = ['', '', 'zwanzig', 'dreißig', 'vierzig', 'fünfzig', 'sechzig', 'siebzig', 'achtzig', 'neunzig'];
const POWERS = ['', 'tausend', 'million', 'milliarde', 'billion'];
const IRREGULAR_STEMS: Readonly<Record<string, string>> = {
  eins: 'erst',
  drei: 'dritt',
  sieben: 'siebt',
  acht: 'acht',
};

function belowThousand(value: number): string {
  if (value < 20) return UNITS[value];
  if (value < 100) return (value % 10 ? `${UNITS[value % 10]}und` : '') + TENS[Math.floor(value / 10)];
  return `${UNITS[Math.floor(value / 100)]}hundert${value % 100 ? belowThousand(value % 100) : ''}`;
}

function spell(group: number, power: number): string {
  const count = belowThousand(group);
  if (power < 2) return power === 0 && group % 100 === 1 ? `${count}s` : count + POWERS[power];
  const noun = group === 1 ? POWERS[power] : POWERS[power].replace(/e?$/, 'en');
  return `${count.replace(/ein$/, 'eine')} ${noun} `;
}

function ordinalStem(cardinal: string, value: number): string {
  const [last] = /(eins|drei|sieben|acht)$/.exec(cardinal) ?? [];
  if (last) return cardinal.slice(0, -last.length) + IRREGULAR_STEMS[last];
  if (value === 0 || (value % 100 > 0 && value % 100 < 20)) return `${cardinal}t`;
  const stem = value % 1e6 === 0 ? cardinal.replace(/^eine /, 'ein').replaceAll(' ', '') : cardinal;
  return `${stem.replace(/en?$/, '')}st`;
}

export const GERMAN: Language = {
  words(value, ordinal) {
    const cardinal = value === 0 ? UNITS[0] : spellGroups(value, spell).join('').trimEnd();
    if (ordinal === undefined) return cardinal;
    const [, ending = '', ruleEnding = ''] = /^-(.+)|^%spellout-ordinal-([mnrs])$/.exec(ordinal) ?? [];
    return ordinalStem(cardinal, value) + (ending || `e${ruleEnding}`);
  },
  ordinalSuffix: () => '.',
};
