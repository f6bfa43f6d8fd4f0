/** The properties of `xsl:decimal-format`, by their attribute names. */
export const DEFAULT_DECIMAL_FORMAT = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  'exponent-separator': 'e',
  'pattern-separator': ';',
  'minus-sign': '-',
  'zero-digit': '0',
  digit: '#',
  percent: '%',
  'per-mille': '\u2030',
  infinity: 'Infinity',
  NaN: 'NaN',
};

export type DecimalFormat = Readonly<typeof DEFAULT_DECIMAL_FORMAT>;

/** What stands before and after the digits, and the factor that a percent or per-mille sign there asks for. */
export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
  readonly multiplier: number;
}

/** 1 for any character but the percent and per-mille signs. */
export function multiplierOf(character: string | undefined, format: DecimalFormat): number {
  return character === format.percent ? 100 : character === format['per-mille'] ? 1000 : 1;
}
