/** How a language spells numbers. `ordinal` is undefined for a cardinal, and otherwise an ending or a rule's name. */
export interface Language {
  /** In lower case, for a number from 0 to `MOST_IN_WORDS`. */
  words(value: number, ordinal: string | undefined): string;
  /** What follows the digits of an ordinal. */
  ordinalSuffix(lastTwoDigits: number, ordinal: string): string;
  /** Whether a date has an ordinal only for the first of the month. */
  readonly hasCardinalDays?: boolean;
  /** The words that title case leaves alone. */
  readonly conjunction?: string;
}

export const MOST_IN_WORDS = 999_999_999_999_999;

/** Spells the groups of three digits that are not zero, the greatest first. `power` is 1 for the thousands. */
export function spellGroups(value: number, spell: (group: number, power: number) => string): string[] {
  const parts: string[] = [];
  for (let rest = value, power = 0; rest > 0; rest = Math.floor(rest / 1000), power++) {
    if (rest % 1000 > 0) parts.unshift(spell(rest % 1000, power));
  }
  return parts;
}

export function isFeminine(ordinal: string): boolean {
  return /^-(a|ª|e|re)$|feminine/.test(ordinal);
}
