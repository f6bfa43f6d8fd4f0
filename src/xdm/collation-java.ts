/** The order of Java's `Collator` for English, by which Saxon-HE sorts. It was learnt by sorting with Saxon. */
import type { Tailoring } from './collation-parameters.ts';

type Comparison = (a: string, b: string) => number;

/** The characters that decide first, in their order. Any others come after them, in the order of their codes. */
const LETTERS = `_¯,;:!¡?¿/.´\`^¨~·¸'"«»()[]{}§¶©®@¤¢$€£¥*\\&#%+±÷×<=>¬|¦°µ0123456789¼½¾abcdðefghijklmnopqrstuvwxyz`;
/** Spaces, accents and dashes decide only between texts that have the same letters. */
const MARKS =
  ' \xa0\r\t\n\u0301\u0300\u0306\u0302\u030c\u030a\u0308\u030b\u0303\u0307\u0304\u0327\u0328-\xad\u2010\u2011‒–—―−';
const LIGATURES: Readonly<Record<string, string>> = { æ: 'ae', œ: 'oe', ß: 'ss', þ: 'th' };
/** The languages for which Java keeps the English order of letters. */
const LIKE_ENGLISH = /^(en|de|fr|it|nl|pt)\b/i;

/** A text's weights at the levels of letters, marks and case. Each is a string that can be compared with `<`. */
type Weights = [letters: string, marks: string, cases: string];

function weightsOf(text: string, upperFirst: boolean): Weights {
  const weights: Weights = ['', '', ''];
  for (const character of text.replace(/[À-žḀ-ỹ]/g, (accented) => accented.normalize('NFD'))) {
    const mark = MARKS.indexOf(character);
    if (mark >= 0) {
      weights[1] += String.fromCharCode(mark + 1);
      continue;
    }
    const lower = character.toLowerCase();
    const ligature = LIGATURES[lower];
    const isListed = ligature !== undefined || LETTERS.includes(lower);
    for (const letter of ligature ?? (isListed ? lower : character)) {
      weights[0] += isListed ? String.fromCharCode(LETTERS.indexOf(letter)) : `\uffff${letter}`;
      weights[1] += '\0';
      weights[2] += (ligature ? 2 : 0) + Number((lower === character) === upperFirst);
    }
  }
  return weights;
}

function byWeights({ strength, caseFirst }: Tailoring): Comparison {
  // A sort compares each text many times.
  const known = new Map<string, Weights>();
  const weigh = (text: string): Weights => {
    if (known.size > 100_000) known.clear();
    if (!known.has(text)) known.set(text, weightsOf(text, caseFirst === 'upper'));
    return known.get(text) as Weights;
  };
  return (a, b) => {
    const [x, y] = [weigh(a), weigh(b)];
    const level = x.findIndex((weights, i) => weights !== y[i]);
    return level < 0 || level >= strength ? 0 : x[level] < y[level] ? -1 : 1;
  };
}

/** Java's order is not known here for a language with an alphabet of its own, so only its rule for marks is taken. */
function byAlphabet({ locale }: Tailoring, weighed: Comparison): Comparison {
  const { compare } = new Intl.Collator(locale, { sensitivity: 'base' });
  const letters = (text: string): string => text.replace(/[\s\p{Pd}]/gu, '');
  return (a, b) => compare(letters(a), letters(b)) || weighed(a, b);
}

/** Saxon cuts texts into digits and other parts, and compares those in turn. */
function withNumbers(compare: Comparison): Comparison {
  return (a, b) => {
    const [x, y] = [a, b].map((text) => text.split(/(\d+)/));
    for (let i = 0; i < x.length && i < y.length; i++) {
      const order = i % 2 ? Number(BigInt(x[i]) - BigInt(y[i])) : compare(x[i], y[i]);
      if (order !== 0) return order;
    }
    return x.length - y.length;
  };
}

export function javaComparison(tailoring: Tailoring): Comparison {
  const weighed = byWeights(tailoring);
  const compare = LIKE_ENGLISH.test(tailoring.locale) ? weighed : byAlphabet(tailoring, weighed);
  return tailoring.numeric ? withNumbers(compare) : compare;
}
