import type { Integer } from '../xdm/atomic.ts';
import { ASCII_ZERO, formatDigits, type Grouping, parseDigitPattern } from './digit-pattern.ts';
import { symbolSequence } from './symbols.ts';
import { languageOf, wordSequence } from './words.ts';

export interface NumberingOptions {
  readonly lang?: string;
  /** Undefined for cardinal numbers. It may name a form, such as the ending `-er`. */
  readonly ordinal?: string;
  readonly traditional?: boolean;
  /** Overrides the grouping that the token itself has. */
  readonly grouping?: Grouping;
}

export type IntegerFormat = (value: Integer) => string;

/**
 * The numbering sequence of a primary format token (Functions and Operators 3.1, 4.6.1). The token `1` stands in for
 * one that is unknown, and for numbers beyond a sequence's range.
 */
export function integerFormat(token: string, options: NumberingOptions = {}): IntegerFormat {
  const { lang, ordinal, traditional = false, grouping } = options;
  const language = languageOf(lang);
  const written = parseDigitPattern(token, 'FODF1310');
  const pattern = { zero: ASCII_ZERO, mandatory: 1, separators: new Map(), every: 0, ...written, ...grouping };
  const sequence = /^(w|W|Ww)$/.test(token)
    ? wordSequence(token, language, ordinal)
    : symbolSequence(token, traditional);

  function decimal(value: Integer): string {
    const digits = String(value);
    const suffix = ordinal === undefined ? '' : language.ordinalSuffix(Number(digits.slice(-2)), ordinal);
    return formatDigits(digits, pattern) + suffix;
  }

  function format(value: Integer): string {
    if (value < 0) return `-${format(-value)}`;
    const double = Number(value);
    const isExact = Number.isFinite(double) && !(double < value || double > value);
    return (isExact ? sequence?.(double) : undefined) ?? decimal(value);
  }

  return format;
}
