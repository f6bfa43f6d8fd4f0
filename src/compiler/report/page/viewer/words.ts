const GROUPED = new Intl.NumberFormat('en');
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact' });

export function number(value: number): string {
  return GROUPED.format(value);
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}

/** A count of hits that fits a narrow column. */
export function times(hits: number): string {
  return `${hits < 100_000 ? number(hits) : COMPACT.format(hits)}×`;
}

/** Rounded down, so that 100% means all. */
export function percent(part: number, whole: number): string {
  return whole === 0 ? '–' : `${Math.floor((100 * part) / whole)}%`;
}

export function sentence(text: string): string {
  return `${text.replace(/^[a-z]+\b(?![-:(])/, (word) => word[0].toUpperCase() + word.slice(1))}${text.endsWith('?') ? '' : '.'}`;
}

export function shortened(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}
