import { fail } from '../../../diagnostics/error.ts';
import type { Context } from '../../../runtime/context.ts';
import type { StaticSite } from '../../../runtime/program.ts';
import type { Run } from '../../../runtime/run.ts';
import { memo } from '../../../runtime/text/memo.ts';
import type { Numeric } from '../../../xdm/numeric.ts';
import { type Definition, define } from '../../definition.ts';
import { DEFAULT_DECIMAL_FORMAT, type DecimalFormat } from './decimal-format.ts';
import { formatter } from './formatter.ts';
import { legacyFormatter } from './formatter-1.0.ts';
import { fallbackPicture, parseLegacyPicture } from './picture-1.0.ts';

/** The formatters of one decimal format, by picture. */
interface Formatters {
  readonly standard: (picture: string) => (value: Numeric | null) => string;
  readonly legacy: (picture: string) => (value: number) => string;
}

/** A run's decimal formats. */
class DecimalFormats {
  /** For each package, by expanded name. */
  readonly #formatters: Map<string, Formatters>[] = [];

  constructor(private readonly run: Run) {}

  find(site: StaticSite, name: string | null | undefined): Formatters {
    const key = typeof name === 'string' ? keyOfName(name, site, 'FODF1280') : '';
    this.#formatters[site.package] ??= new Map();
    const known = this.#formatters[site.package];
    let formatters = known.get(key);
    if (!formatters) {
      const declared = this.run.link.program.manifest.packages[site.package]?.decimalFormats[key];
      if (!declared && key) this.run.recover('FODF1280', `there is no decimal format named ${name}`);
      formatters = this.#formattersOf({ ...DEFAULT_DECIMAL_FORMAT, ...declared });
      known.set(key, formatters);
    }
    return formatters;
  }

  #formattersOf(format: DecimalFormat): Formatters {
    return {
      standard: memo((text) => formatter(text, format)),
      legacy: memo((text) => {
        const picture = parseLegacyPicture(text, format);
        if (!picture || !text) this.run.recover('FODF1310', `the picture "${text}" is not valid`);
        return legacyFormatter(picture ?? fallbackPicture(format), format);
      }),
    };
  }
}

export function formatNumberFunctions(): Definition[] {
  const rest = '$picture as xs:string, $decimal-format-name as xs:string? := absent) as xs:string';
  return [
    define(
      `fn:format-number($value as xs:double, ${rest}`,
      ({ run }: Context, site: StaticSite, value: number, picture: string, name?: string) =>
        run.state(DecimalFormats).find(site, name).legacy(picture)(value),
      { since: 'only-1.0', contextual: true },
    ),
    define(
      `fn:format-number($value as xs:numeric?, ${rest}`,
      ({ run }: Context, site: StaticSite, value: Numeric | null, picture: string, name?: string | null) =>
        run.state(DecimalFormats).find(site, name).standard(picture)(value),
      { contextual: true },
    ),
  ];
}
