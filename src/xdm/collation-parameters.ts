const STRENGTHS = ['primary', 'secondary', 'tertiary', 'quaternary', 'identical'];
const YES_OR_NO = ['yes', 'no'];

/** The groups that `maxVariable` names, as the insides of `RegExp` classes. Each includes those before it. */
const VARIABLE_GROUPS = new Map([
  ['space', '\\p{White_Space}'],
  ['punct', '\\p{White_Space}\\p{P}'],
  ['symbol', '\\p{White_Space}\\p{P}\\p{Sm}\\p{Sk}\\p{So}'],
  ['currency', '\\p{White_Space}\\p{P}\\p{S}'],
]);

/** The values that each keyword can be honoured with. `Intl` can neither reorder scripts nor choose a version. */
const VALUES = new Map<string, readonly string[]>([
  ['fallback', YES_OR_NO],
  ['strength', [...STRENGTHS, '1', '2', '3', '4', '5']],
  ['maxVariable', [...VARIABLE_GROUPS.keys()]],
  ['alternate', ['non-ignorable', 'shifted', 'blanked']],
  ['backwards', YES_OR_NO],
  ['normalization', YES_OR_NO],
  ['caseLevel', YES_OR_NO],
  ['caseFirst', ['upper', 'lower']],
  ['numeric', YES_OR_NO],
]);

/** A tailoring of the Unicode Collation Algorithm. */
export interface Tailoring {
  readonly locale: string;
  /** From 1, primary, to 5, identical. */
  readonly strength: number;
  readonly caseLevel: boolean;
  readonly caseFirst: 'upper' | 'lower' | undefined;
  readonly numeric: boolean;
  /** The characters that the first three levels ignore, as the inside of a `RegExp` class. */
  readonly variable: string | undefined;
  /** Whether those characters count at the fourth level. */
  readonly shifted: boolean;
  /** Java's order stands in for Unicode's, as in Saxon-HE. */
  readonly isJava?: boolean;
}

function parametersOf(query: string): Map<string, string> {
  const pairs = query.split(';').filter(Boolean);
  return new Map(pairs.map((pair) => [pair.split('=', 1)[0], pair.slice(pair.indexOf('=') + 1)]));
}

function isKnownLanguage(lang: string): boolean {
  try {
    return Intl.Collator.supportedLocalesOf(lang).length > 0;
  } catch {
    return false;
  }
}

function tailoringOf(given: ReadonlyMap<string, string>): Tailoring | undefined {
  const known = new Map(
    [...given].filter(([key, value]) => (key === 'lang' ? isKnownLanguage(value) : VALUES.get(key)?.includes(value))),
  );
  let locale = known.get('lang') ?? 'en';
  if (known.get('backwards') === 'yes') {
    // Canadian French is the root order with accents compared backwards, which Intl has no option for.
    if (/^(en|fr)\b/i.test(locale)) locale = 'fr-CA';
    else known.delete('backwards');
  }
  if (known.get('fallback') === 'no' && known.size < given.size) return undefined;
  const strength = known.get('strength') ?? 'tertiary';
  const alternate = known.get('alternate') ?? 'non-ignorable';
  return {
    locale,
    strength: STRENGTHS.indexOf(strength) + 1 || Number(strength),
    caseLevel: known.get('caseLevel') === 'yes',
    caseFirst: known.get('caseFirst') as Tailoring['caseFirst'],
    numeric: known.get('numeric') === 'yes',
    variable: alternate === 'non-ignorable' ? undefined : VARIABLE_GROUPS.get(known.get('maxVariable') ?? 'punct'),
    shifted: alternate === 'shifted',
  };
}

/** Reads the query of a UCA collation URI (5.3.3). Undefined if it forbids a fallback that would be needed. */
export function ucaTailoring(query: string): Tailoring | undefined {
  return tailoringOf(parametersOf(query));
}

/** Saxon's keywords, which many stylesheets use, as the UCA parameters that they stand for. */
const SAXON_PARAMETERS = new Map([
  ['ignore-case=yes', 'strength=secondary'],
  ['ignore-modifiers=yes', 'strength=primary'],
  ['ignore-symbols=yes', 'alternate=shifted'],
  ['case-order=upper-first', 'caseFirst=upper'],
  ['case-order=lower-first', 'caseFirst=lower'],
  ['alphanumeric=yes', 'numeric=yes'],
]);

export function saxonTailoring(query: string): Tailoring | undefined {
  const written = query.split(';');
  if (written.some((pair) => /^(class|dialect)=/.test(pair))) return undefined;
  const translated = [...SAXON_PARAMETERS].filter(([pair]) => written.includes(pair)).map(([, pair]) => pair);
  return ucaTailoring([...translated, ...written].join(';'));
}
