/**
 * Fills a pattern in the style of Java and Windows, such as `d MMMM 'at' HH:mm`. A run of one letter is a field, text
 * in single quotes is itself, and two single quotes are one.
 */
export function fillDatePattern(pattern: string, field: (letter: string, count: number) => string): string {
  return pattern.replace(/''|'((?:[^']|'')*)'?|([A-Za-z])\2*/g, (whole, quoted?: string, letter?: string) => {
    return letter ? field(letter, whole.length) : (quoted?.replaceAll("''", "'") ?? "'");
  });
}

export function zeroPadded(value: number, count: number): string {
  return String(Math.floor(value)).padStart(count, '0');
}
