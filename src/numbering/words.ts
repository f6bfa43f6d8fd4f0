import { ENGLISH } from './languages/english.ts';
import { FRENCH } from './languages/french.ts';
import { GERMAN } from './languages/german.ts';
import { ITALIAN } from './languages/italian.ts';
import { type Language, MOST_IN_WORDS } from './languages/language.ts';
import type { NumberingSequence } from './symbols.ts';

const LANGUAGES = new Map([
  ['de', GERMAN],
  ['en', ENGLISH],
  ['fr', FRENCH],
  ['it', ITALIAN],
]);

export function findLanguage(lang: string | undefined): Language | undefined {
  return LANGUAGES.get(lang?.toLowerCase().split('-')[0] ?? '');
}

/** English stands in for a language that is not supported. */
export function languageOf(lang: string | undefined): Language {
  return findLanguage(lang) ?? ENGLISH;
}

function titleCase(words: string, { conjunction }: Language): string {
  return words.replace(/[^ -]+/g, (word) => (word === conjunction ? word : word[0].toUpperCase() + word.slice(1)));
}

/** The sequence of the tokens `w`, `W` and `Ww`. */
export function wordSequence(token: string, language: Language, ordinal: string | undefined): NumberingSequence {
  return (value) => {
    if (value > MOST_IN_WORDS) return undefined;
    const words = language.words(value, ordinal);
    return token === 'w' ? words : token === 'W' ? words.toUpperCase() : titleCase(words, language);
  };
}
