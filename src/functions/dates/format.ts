import { fail } from '../../diagnostics/error.ts';
import type { Context } from '../../runtime/context.ts';
import type { StaticSite } from '../../runtime/program.ts';
import { type DateTime, hasComponent } from '../../xdm/date-time.ts';
import { memo } from '../../xdm/memo.ts';
import { isNCName, splitQName, trimSpace } from '../../xml/characters.ts';
import { define, type Topic } from '../definition.ts';
import { type DateNames, ENGLISH, formatName, formatNames, isNameToken, namesIn } from './names.ts';
import { fractionComponent, INTEGER_COMPONENTS, integerComponent } from './numeric-components.ts';
import { defaultToken, type Marker, parsePicture } from './picture.ts';
import { formatTimezoneComponent, Zone } from './timezone.ts';

const CALENDARS = 'AD AH AME AM AP AS BE CB CE CL CS EE FE ISO JE KE KY ME MS NS OS RS SE SH SS TE VE VS';
const SUPPORTED_CALENDARS = ['AD', 'CE', 'ISO'];

type Format = (value: DateTime) => string;

interface Conventions {
  readonly language: string;
  readonly names: DateNames;
  readonly calendar: string;
  readonly zone: Zone | undefined;
}

/** The designator of a calendar, or an empty string for one that is in a namespace. */
function designatorOf(calendar: string, site: StaticSite): string {
  const name = trimSpace(calendar);
  const [, uri, braced] = /^Q\{([^{}]*)\}(.*)$/.exec(name) ?? [];
  const [prefix, local] = (uri === undefined ? splitQName(name) : ['', braced]) ?? ['', ''];
  const isDeclared = !prefix || site.namespaces.some(([declared]) => declared === prefix);
  if (isNCName(local) && isDeclared && (prefix || uri)) return '';
  return !prefix && CALENDARS.split(' ').includes(local) ? local : fail('FOFD1340', `"${calendar}" names no calendar`);
}

function namesOf(
  component: string,
  { names, calendar }: Conventions,
): ((value: DateTime) => readonly string[]) | undefined {
  switch (component) {
    case 'P':
      return ({ hour }) => names.halfDay(hour >= 12);
    case 'C':
      return () => (calendar === 'ISO' ? ['ISO'] : ['Gregorian', 'AD']);
    case 'E':
      if (calendar === 'ISO') return ({ year }) => [year > 0 ? '' : '-'];
      return calendar === 'CE' ? ({ year }) => [year > 0 ? 'CE' : 'BCE'] : ({ year }) => names.era(year > 0);
    default:
      return undefined;
  }
}

function componentFormat(marker: Marker, conventions: Conventions): Format {
  const { component, token } = marker;
  if (component === 'Z' || component === 'z')
    return (value) => formatTimezoneComponent(value, marker, conventions.zone);
  if (component === 'f') return fractionComponent(marker);
  if (isNameToken(token) && (component === 'M' || component === 'F')) {
    const [count, namesAt] = component === 'M' ? [12, conventions.names.month] : [7, conventions.names.weekday];
    const texts = formatNames(
      Array.from({ length: count }, (_, i) => namesAt(i + 1)),
      marker,
    );
    return (value) => texts[INTEGER_COMPONENTS[component](value) - 1];
  }
  const names = namesOf(component, conventions);
  // A width chooses among the forms of the am/pm marker, and does not pad it.
  const widths = component === 'P' ? { ...marker, least: 1 } : marker;
  if (isNameToken(token) && names) return (value) => formatName(names(value), widths);
  if (!isNameToken(token) && component in INTEGER_COMPONENTS) return integerComponent(marker, conventions.language);
  return componentFormat({ ...marker, token: defaultToken(component) }, conventions);
}

/** Compiles a picture, with its language, calendar and place, into a function that formats values. */
function pictureFormat(picture: string, language: string, calendar: string, place: string): Format {
  const names = namesIn(language);
  const isKnownCalendar = SUPPORTED_CALENDARS.includes(calendar);
  const zone = Zone.of(place);
  const conventions = { language: names ? language : 'en', names: names ?? ENGLISH, calendar, zone };
  const parts = parsePicture(picture);
  const components = parts.flatMap((part) => (typeof part === 'string' ? [] : [part.component]));
  const ofDate = components.find((component) => 'YMDdFWwE'.includes(component));
  const ofTime = components.find((component) => 'HhPmsf'.includes(component));
  const formats = parts.map((part) => (typeof part === 'string' ? () => part : componentFormat(part, conventions)));
  const fallbacks = (isKnownCalendar ? '' : '[Calendar: AD]') + (names ? '' : '[Language: en]');
  return (given) => {
    const missing = (!hasComponent(given.type, 'D') && ofDate) || (!hasComponent(given.type, 'T') && ofTime);
    if (missing) fail('FOFD1350', `the picture asks for [${missing}], which an xs:${given.type} does not have`);
    const value = zone ? zone.adjust(given) : given;
    let text = fallbacks;
    for (const format of formats) text += format(value);
    return text;
  };
}

/** The cache key joins the arguments with U+0000, which no XPath string can hold. */
const formatFor = memo(
  (key: string): Format => pictureFormat(...(key.split('\0') as Parameters<typeof pictureFormat>)),
);

function formatDateTime(
  _context: Context,
  site: StaticSite,
  value: DateTime | null,
  picture: string,
  language?: string | null,
  calendar?: string | null,
  place?: string | null,
): string | null {
  if (value === null) return null;
  const designator = typeof calendar === 'string' ? designatorOf(calendar, site) : 'AD';
  return formatFor(`${picture}\0${language || 'en'}\0${designator}\0${place ?? ''}`)(value);
}

export const dateFormattingFunctions: Topic = () =>
  ['dateTime', 'date', 'time'].flatMap((type) =>
    ['', ', $language as xs:string?, $calendar as xs:string?, $place as xs:string?'].map((more) =>
      define(`fn:format-${type}($value as xs:${type}?, $picture as xs:string${more}) as xs:string?`, formatDateTime, {
        contextual: true,
      }),
    ),
  );
