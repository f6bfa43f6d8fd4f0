import type { Dialect } from '../../../dialect/dialect.ts';
import { type Affixes, type DecimalFormat, multiplierOf } from './decimal-format.ts';

/** A picture of XSLT 1.0. The digits are laid out by the positive sub-picture alone. */
export interface LegacyPicture {
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly minimumInteger: number;
  readonly minimumFraction: number;
  readonly maximumFraction: number;
  /** 0 for no grouping. */
  readonly groupSize: number;
  /** Whether the decimal separator is written even with no digits after it. */
  readonly keepsPoint: boolean;
}

/** What stands in for a picture that breaks the rules. */
export function fallbackPicture(format: DecimalFormat): LegacyPicture {
  return {
    positive: { prefix: '', suffix: '', multiplier: 1 },
    negative: { prefix: format['minus-sign'], suffix: '', multiplier: 1 },
    minimumInteger: 1,
    minimumFraction: 1,
    maximumFraction: 5,
    groupSize: 0,
    keepsPoint: true,
  };
}

/** XSLT 1.0 defers to JDK 1.1's `DecimalFormat`, which leaves much open. This reads a picture as xsltproc does. */
class PictureReader {
  isValid = true;
  readonly #characters: readonly string[];
  #index = 0;
  #multiplier = 1;
  #hasMultiplier = false;

  constructor(
    text: string,
    private readonly format: DecimalFormat,
  ) {
    this.#characters = [...text];
  }

  picture(dialect: Dialect): LegacyPicture {
    const { format } = this;
    const prefix = this.#affix();
    const whole = this.#digitSigns();
    if (dialect.readsFormatsLikeXsltproc) this.#dropMultiplier();
    const hasPoint = this.#accept(format['decimal-separator']);
    const fraction = hasPoint ? this.#digitSigns().replaceAll(',', '') : '';
    const positive = this.#affixes(prefix);
    this.isValid &&= !/0,*#/.test(whole) && !fraction.includes('#0');
    const needsDigit = !/[#0]/.test(whole) && fraction.startsWith('#');
    return {
      positive,
      negative: this.#accept(format['pattern-separator'])
        ? this.#negative()
        : { ...positive, prefix: format['minus-sign'] + prefix },
      minimumInteger: whole.replace(/[#,]/g, '').length,
      minimumFraction: needsDigit ? 1 : fraction.lastIndexOf('0') + 1,
      maximumFraction: fraction.length,
      groupSize: whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0,
      keepsPoint: hasPoint && fraction === '',
    };
  }

  get #next(): string | undefined {
    return this.#characters[this.#index];
  }

  #accept(character: string): boolean {
    if (this.#next !== character) return false;
    this.#index++;
    return true;
  }

  /**
   * The role of a picture's character, given as the character with that role in the default format. Empty if it has
   * none.
   */
  #role(character: string | undefined): string {
    const { format } = this;
    if (character === format.digit) return '#';
    if (character === format['zero-digit']) return '0';
    if (character === format['decimal-separator']) return '.';
    return character === format['grouping-separator'] ? ',' : character === format['pattern-separator'] ? ';' : '';
  }

  #noteMultiplier(character: string | undefined): void {
    const multiplier = multiplierOf(character, this.format);
    if (multiplier === 1) return;
    this.isValid &&= !this.#hasMultiplier;
    this.#hasMultiplier = true;
    this.#multiplier = multiplier;
  }

  /** Reads a prefix or a suffix. An apostrophe quotes the one character after it. */
  #affix(): string {
    let text = '';
    for (; this.#next !== undefined && !this.#role(this.#next); this.#index++) {
      if (this.#accept("'")) this.isValid &&= this.#next !== undefined;
      else this.#noteMultiplier(this.#next);
      text += this.#next ?? '';
    }
    return text;
  }

  #affixes(prefix: string): Affixes {
    const suffix = this.#affix();
    this.isValid &&= this.#next === undefined || this.#role(this.#next) === ';';
    return { prefix, suffix, multiplier: this.#multiplier };
  }

  /** The roles of a run of digit signs and grouping separators. A percent sign inside it scales, but is not shown. */
  #digitSigns(): string {
    for (let roles = ''; ; this.#index++) {
      const role = this.#role(this.#next);
      if (/[#0,]/.test(role)) roles += role;
      else if (this.#isInnerMultiplier()) this.#noteMultiplier(this.#next);
      else return roles;
    }
  }

  #isInnerMultiplier(): boolean {
    return multiplierOf(this.#next, this.format) > 1 && /[#0,]/.test(this.#role(this.#characters[this.#index + 1]));
  }

  /** xsltproc loses a percent sign between an integer and more text, as in `0% done`. */
  #dropMultiplier(): void {
    const following = this.#characters[this.#index + 1];
    if (multiplierOf(this.#next, this.format) === 1 || following === undefined || this.#role(following) === ';') return;
    this.#noteMultiplier(this.#next);
    this.#index++;
  }

  #negative(): Affixes {
    this.#hasMultiplier = false;
    const prefix = this.#affix();
    do this.#digitSigns();
    while (this.#accept(this.format['decimal-separator']));
    return this.#affixes(prefix);
  }
}

/** Undefined if the picture breaks the rules. */
export function parseLegacyPicture(text: string, format: DecimalFormat, dialect: Dialect): LegacyPicture | undefined {
  const reader = new PictureReader(text, format);
  const picture = reader.picture(dialect);
  return reader.isValid ? picture : undefined;
}
