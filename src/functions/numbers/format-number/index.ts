import type { Context } from '../../../runtime/context.ts';
import { resolveEQName } from '../../../runtime/instructions/effective-values.ts';
import type { StaticSite } from '../../../runtime/program.ts';
import type { Run } from '../../../runtime/run.ts';
import { memo } from '../../../xdm/memo.ts';
import type { Numeric } from '../../../xdm/numeric.ts';
import { expanded } from '../../../xml/names.ts';
import { type Definition, define } from '../../definition.ts';
import { DEFAULT_DECIMAL_FORMAT, type DecimalFormat } from './decimal-format.ts';
import { formatter } from './formatter.ts';
import { legacyFormatter } from './formatter-1.0.ts';
import { fallbackPicture, parseLegacyPicture } from './picture-1.0.ts';

/**
 * The formatters of one decimal format, by picture. The 1.0 and 3.0 kinds have separate methods, so that a compiled
 * module can leave one out.
 */
class Formatters {
  #standard: ((picture: string) => (value: Numeric | null) => string) | undefined;
  #legacy: ((picture: string) => (value: number) => string) | undefined;

  constructor(
    private readonly format: DecimalFormat,
    private readonly run: Run,
  ) {}

  standard(picture: string): (value: Numeric | null) => string {
    this.#standard ??= memo((text) => formatter(text, this.format));
    return this.#standard(picture);
  }

  legacy(picture: string): (value: number) => string {
    const { format, run } = this;
    this.#legacy ??= memo((text) => {
      const parsed = parseLegacyPicture(text, format, run.dialect);
      if (!parsed || !text) run.recover('FODF1310', `the picture "${text}" is not valid`);
      return legacyFormatter(parsed ?? fallbackPicture(format), format);
    });
    return this.#legacy(picture);
  }
}

/** The decimal formats that one call can name. */
interface SiteFormats {
  readonly unnamed: Formatters;
  readonly named: (name: string) => Formatters;
}

/** A run's decimal formats. */
class DecimalFormats {
  readonly #bySite = new WeakMap<StaticSite, SiteFormats>();

  constructor(private readonly run: Run) {}

  find(site: StaticSite, name: string | null | undefined): Formatters {
    const formats = this.#bySite.get(site) ?? this.#addSite(site);
    return typeof name === 'string' ? formats.named(name) : formats.unnamed;
  }

  #addSite(site: StaticSite): SiteFormats {
    const { link } = this.run;
    const declared = link.program.manifest.packages[site.package].decimalFormats;
    const formats = {
      unnamed: new Formatters({ ...DEFAULT_DECIMAL_FORMAT, ...declared[''] }, this.run),
      named: memo((text) => {
        const name = resolveEQName(text, link.scope(site.namespaces));
        const properties = name && declared[expanded(name)];
        if (!properties) this.run.recover('FODF1280', `there is no decimal format named "${text}"`);
        return new Formatters({ ...DEFAULT_DECIMAL_FORMAT, ...(properties ?? declared['']) }, this.run);
      }),
    };
    this.#bySite.set(site, formats);
    return formats;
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
