import { formatDigits, inFamily, parseDigitPattern } from '../../numbering/digit-pattern.ts';
import type { DateTime } from '../../xdm/date-time.ts';
import { isNameToken, padded } from './names.ts';
import { defaultToken, type Marker } from './picture.ts';

/** From -12:00 to +12:00. */
const MILITARY_LETTERS = 'YXWVUTSRQPONZABCDEFGHIKLM';
/** The names to use where the place does not say, by hours from UTC. */
const CUSTOMARY_NAMES = '-10 HST,-9 AKST,-8 PST,-7 MST,-6 CST,-5 EST,-4 EDT,0 GMT,1 CET,2 EET,5.5 IST,9 JST';
/** `Intl` knows a zone's abbreviation only in locales from its part of the world, so several are tried. */
const NAMING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-SG'];
const LATEST_TIME = 8.64e15;

/** A zone of the IANA database. */
export class Zone {
  readonly #offsets: Intl.DateTimeFormat;
  readonly #names: Intl.DateTimeFormat[] = [];

  private constructor(private readonly timeZone: string) {
    this.#offsets = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  }

  /** Undefined for a country code, or a place that is unknown. */
  static of(place: string): Zone | undefined {
    try {
      return place.length > 2 ? new Zone(place) : undefined;
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  /** The same moment as a clock here shows it. A time with no date gets the standard time. */
  adjust(value: DateTime): DateTime {
    if (value.timezone === undefined) return value;
    return value.inTimezone(this.#offsetAt(this.#timeOf(value)));
  }

  nameAt(value: DateTime): string | undefined {
    const { timeZone } = this;
    for (const [i, locale] of NAMING_LOCALES.entries()) {
      this.#names[i] ??= new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: 'short' });
      const name = zoneText(this.#names[i], this.#timeOf(value));
      if (/^[A-Z]+$/.test(name)) return name;
    }
    return undefined;
  }

  #timeOf(value: DateTime): number {
    if (value.type !== 'time') return Math.max(-LATEST_TIME, Math.min(LATEST_TIME, value.instant().toNumber() * 1000));
    const [january, july] = [0, 6].map((month) => Date.UTC(new Date().getFullYear(), month));
    return this.#offsetAt(january) <= this.#offsetAt(july) ? january : july;
  }

  #offsetAt(time: number): number {
    const [, sign, hours = 0, minutes = 0] = /([+-])(\d+):(\d+)/.exec(zoneText(this.#offsets, time)) ?? [];
    const offset = Number(hours) * 60 + Number(minutes);
    return sign === '-' ? 0 - offset : offset;
  }
}

function zoneText(format: Intl.DateTimeFormat, time: number): string {
  return format.formatToParts(time).find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

function customaryName(timezone: number): string | undefined {
  const entries = CUSTOMARY_NAMES.split(',').map((entry) => entry.split(' '));
  return entries.find(([hours]) => Number(hours) * 60 === timezone)?.[1];
}

function formatOffset(timezone: number, marker: Marker): string {
  const { token, modifier, component, most } = marker;
  const pattern = parseDigitPattern(token, 'FOFD1340');
  if (!pattern) return formatOffset(timezone, { ...marker, token: defaultToken(component) });
  if (timezone === 0 && modifier === 't') return 'Z';
  const prefix = `${component === 'z' ? 'GMT' : ''}${timezone < 0 ? '-' : '+'}`;
  const [hours, minutes] = [Math.floor(Math.abs(timezone) / 60), String(Math.abs(timezone) % 60).padStart(2, '0')];
  if (pattern.separators.size > 0 || pattern.mandatory + pattern.optional > 2) {
    // XSLT 2.0 let a narrow width drop the minutes, and stylesheets still ask in that way.
    if (token === defaultToken(component) && most <= 3 && minutes === '00') {
      return formatOffset(timezone, { ...marker, token: '01' });
    }
    return prefix + formatDigits(hours + minutes, { ...pattern, every: 0 });
  }
  return (
    prefix + formatDigits(String(hours), pattern) + (minutes === '00' ? '' : `:${inFamily(minutes, pattern.zero)}`)
  );
}

/** The `Z` and `z` components (Functions and Operators 3.1, 9.8.4.6). */
export function formatTimezoneComponent(value: DateTime, marker: Marker, zone: Zone | undefined): string {
  const { timezone } = value;
  const { token, least } = marker;
  if (timezone === undefined) return token === 'Z' ? 'J' : '';
  let name: string | undefined;
  if (token === 'Z') name = MILITARY_LETTERS[timezone / 60 + 12];
  else if (isNameToken(token)) name = zone ? zone.nameAt(value) : customaryName(timezone);
  return padded((token === 'n' ? name?.toLowerCase() : name) ?? formatOffset(timezone, marker), least);
}
