/** A numbering sequence. Undefined for a number outside its range. */
export type NumberingSequence = (value: number) => string | undefined;

const LATIN = 'abcdefghijklmnopqrstuvwxyz';
/** With both forms of sigma, as the W3C's tests and other processors have it. */
const GREEK = 'αβγδεζηθικλμνξοπρςστυφχψω';
const CYRILLIC = 'абвгдежзиклмнопрстуфхцчшщыэюя';
const HEBREW = 'אבגדהוזחטיכלמנסעפצקרשת';
const GEORGIAN = 'აბგდევზთიკლმნოპჟრსტუფქღყშჩცძწჭხჯჰ';
const KATAKANA = 'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン';
const KATAKANA_IROHA = 'イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス';
const HIRAGANA = 'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん';
const HIRAGANA_IROHA = 'いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす';
const ALPHABETS = [LATIN, GREEK, CYRILLIC, HEBREW, GEORGIAN, KATAKANA, KATAKANA_IROHA, HIRAGANA, HIRAGANA_IROHA];

/** Alphabets used as numerals: nine letters for the units, nine for the tens and so on, and any final adjustment. */
const LETTER_VALUES: readonly (readonly [letters: string, finish?: (letters: string) => string])[] = [
  ['αβγδεϛζηθικλμνξοπϟρστυφχψωϡ', (letters) => `${letters}\u0374`],
  ['авгдеѕзиѳіклмнѯопчрстуфхѱѡц', (letters) => letters.replace(/і(.)$/, '$1і')],
  ['אבגדהוזחטיכלמנסעפצקרשתךםןףץ', (letters) => letters.replace(/יה$/, 'טו').replace(/יו$/, 'טז')],
  ['აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ'],
];

/** The series of number signs in Unicode: the sign for 0, if any, and runs of code points that go on from 1. */
const SERIES: readonly (readonly [zero: number | undefined, ...runs: [start: number, length: number][]])[] = [
  [0x24ea, [0x2460, 20], [0x3251, 15], [0x32b1, 15]], // circled
  [undefined, [0x2474, 20]], // parenthesized
  [0x1f100, [0x2488, 20]], // with a full stop
  [0x1f101, [0x1f102, 9]], // with a comma
  [undefined, [0x24f5, 10]], // double circled
  [0x24ff, [0x2776, 10], [0x24eb, 10]], // negative circled
  [0x1f10b, [0x2780, 10]], // circled sans-serif
  [0x1f10c, [0x278a, 10]], // negative circled sans-serif
  [undefined, [0x3220, 10]], // parenthesized ideographs
  [undefined, [0x3280, 10]], // circled ideographs
  [undefined, [0x1369, 10]], // Ethiopic
  [undefined, [0x10107, 10]], // Aegean
  [undefined, [0x102e1, 10]], // Coptic epact
  [undefined, [0x10e60, 10]], // Rumi
  [undefined, [0x11052, 10]], // Brahmi
  [undefined, [0x111e1, 10]], // Sinhala archaic
  [undefined, [0x1d360, 9]], // counting rods
  [undefined, [0x1e8c7, 9]], // Mende Kikakui
];

const ROMAN_PLACES = ['ivx', 'xlc', 'cdm'];
/** Each decimal digit, as positions in a place's three letters. */
const ROMAN_DIGITS = ['', '0', '00', '000', '01', '1', '10', '100', '1000', '02'];
const MOST_ROMAN = 5000;

/** Spells each decimal digit by its place, which is 0 for the units. */
function byPlace(value: number, spell: (digit: number, place: number) => string): string {
  return [...String(value)].map((digit, i, { length }) => spell(Number(digit), length - i - 1)).join('');
}

const roman: NumberingSequence = (value) => {
  if (value < 1 || value > MOST_ROMAN) return undefined;
  return byPlace(value, (digit, place) =>
    place === 3 ? 'm'.repeat(digit) : ROMAN_DIGITS[digit].replace(/./g, (i) => ROMAN_PLACES[place][Number(i)]),
  );
};

const ideographic: NumberingSequence = (value) => {
  if (value === 0) return '〇';
  if (value >= 1e12) return undefined;
  return byPlace(value, (digit, place) => {
    const power = ['', '十', '百', '千'][place % 4];
    const myriad = place % 4 === 0 && Math.floor(value / 10 ** place) % 1e4 > 0 ? ['', '万', '億'][place / 4] : '';
    return (digit === 0 ? '' : digit === 1 && power ? power : '一二三四五六七八九'[digit - 1] + power) + myriad;
  });
};

function alphabetic(letters: string): NumberingSequence {
  const base = BigInt(letters.length);
  return (value) => {
    let text = '';
    for (let rest = BigInt(value); rest > 0; rest = (rest - 1n) / base)
      text = letters[Number((rest - 1n) % base)] + text;
    return text || undefined;
  };
}

function letterValues([letters, finish]: (typeof LETTER_VALUES)[number]): NumberingSequence {
  return (value) => {
    if (value < 1 || value >= 10 ** Math.floor(letters.length / 9)) return undefined;
    const text = byPlace(value, (digit, place) => (digit === 0 ? '' : letters[place * 9 + digit - 1]));
    return finish ? finish(text) : text;
  };
}

function series([zero, ...runs]: (typeof SERIES)[number]): NumberingSequence {
  const codes = [zero, ...runs.flatMap(([start, length]) => Array.from({ length }, (_, i) => start + i))];
  const signs = codes.map((code) => (code === undefined ? undefined : String.fromCodePoint(code)));
  return (value) => signs[value];
}

/** The sequence of letters or signs that begins with a token, if there is one. */
export function symbolSequence(token: string, traditional: boolean): NumberingSequence | undefined {
  if (token === 'Α' && !traditional) return alphabetic(GREEK.replace('ς', '').toUpperCase());
  const lower = token.toLowerCase();
  if (lower !== token) {
    const sequence = symbolSequence(lower, traditional);
    return sequence && ((value) => sequence(value)?.toUpperCase());
  }
  if (token === 'i') return roman;
  if (token === '一') return ideographic;
  const values = traditional && LETTER_VALUES.find(([letters]) => letters[0] === token);
  if (values) return letterValues(values);
  const letters = ALPHABETS.find((alphabet) => alphabet[0] === token);
  if (letters) return alphabetic(letters);
  const signs = SERIES.find(([, [start]]) => String.fromCodePoint(start) === token);
  return signs && series(signs);
}
