import { regexCache } from './cache.ts';
import type { Match } from './regex.ts';

/** The matching and non-matching substrings of `xsl:analyze-string`. */
class Analysis {
  constructor(private readonly parts: readonly (string | Match)[]) {}

  substrings(): string[] {
    return this.parts.map((part) => (typeof part === 'string' ? part : part[0]));
  }

  /** The captured substrings, or undefined where the substring does not match. */
  capturedAt(position: number): readonly (string | undefined)[] | undefined {
    const part = this.parts[position - 1];
    return typeof part === 'string' ? undefined : part;
  }
}

export class StringAnalyzer {
  readonly #regexes = regexCache({ flags: 'XTDE1145', syntax: 'XTDE1140' });

  analyze(text: string | null, pattern: string, flags: string): Analysis {
    return new Analysis(this.#regexes(pattern, flags).partition(text ?? ''));
  }
}
