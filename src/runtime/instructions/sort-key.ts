import { fail } from '../../diagnostics/error.ts';
import { type Atomic, Double } from '../../xdm/atomic.ts';
import { CODEPOINT, type Collation, compareCodepoints, findCollation, languageCollation } from '../../xdm/collation.ts';
import { comparedText, orderOf } from '../../xdm/compare.ts';
import { describeItem } from '../../xdm/describe.ts';
import type { NumberConversions } from '../../xdm/number-conversions.ts';
import { isNaNValue } from '../../xdm/numeric.ts';
import { trimSpace } from '../../xml/characters.ts';
import { resolveUri } from '../../xml/uri.ts';
import type { Context } from '../context.ts';
import { effectiveFlag } from './effective-values.ts';

/** The effective values of the attributes of an `xsl:sort` or `xsl:merge-key`. */
export type SortAttributes = Partial<
  Readonly<Record<'order' | 'data-type' | 'lang' | 'case-order' | 'collation' | 'stable', string>>
>;

/** A sort key value: null for the empty sequence. Under `data-type="number"`, a double may be bare. */
export type KeyValue = Atomic | null;

/** Compares the values at two indexes. */
export type Comparer = (a: number, b: number) => number;

const LANGUAGE = /^([a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*)?$/;
const ALLOWED = {
  order: /^(ascending|descending)$/,
  'data-type': /^(text|number|.+[:}].+)$/,
  'case-order': /^(upper|lower)-first$/,
  lang: LANGUAGE,
};

/** How the values of one sort key component compare (XSLT 3.0, 13.1.2). */
export class SortKey {
  constructor(
    private readonly conversions: NumberConversions,
    readonly isDescending: boolean,
    readonly dataType: string | undefined,
    readonly collation: Collation,
    /** The key's attributes as text. `xsl:merge` requires corresponding keys to have the same definition. */
    readonly definition: string,
  ) {}

  /** `code` is the error for two values that have no order. */
  comparer(values: readonly KeyValue[], code: string): Comparer {
    const ascending = this.#ascending(values, code);
    return this.isDescending ? (a, b) => ascending(b, a) : ascending;
  }

  #ascending(values: readonly KeyValue[], code: string): Comparer {
    const { conversions, dataType, collation } = this;
    if (dataType === 'number' || (dataType !== 'text' && values.every(isPlainNumber))) {
      const numbers = new Float64Array(values.length);
      for (let i = 0; i < values.length; i++) numbers[i] = conversions.number(values[i]);
      return numberComparer(numbers);
    }
    if (dataType === 'text' || conversions.dialect.hasXPath1Values || values.every(isText)) {
      return textComparer(
        values.map((value) => conversions.string(value)),
        collation,
      );
    }
    return (a, b) => compareValues(values[a], values[b], collation, code);
  }
}

const isPlainNumber = (value: KeyValue): boolean => typeof value === 'number' || value instanceof Double;
const isText = (value: KeyValue): boolean => value !== null && comparedText(value) !== undefined;

/** NaN comes first. */
function numberComparer(numbers: Float64Array): Comparer {
  return (a, b) => {
    const x = numbers[a];
    const y = numbers[b];
    return x < y ? -1 : x > y ? 1 : x === y ? 0 : Number(Number.isNaN(y)) - Number(Number.isNaN(x));
  };
}

function textComparer(texts: readonly string[], collation: Collation): Comparer {
  if (collation !== CODEPOINT) return (a, b) => collation.compare(texts[a], texts[b]);
  if (texts.some((text) => /[\ud800-\udbff]/.test(text))) return (a, b) => compareCodepoints(texts[a], texts[b]);
  return (a, b) => {
    const x = texts[a];
    const y = texts[b];
    return x < y ? -1 : x === y ? 0 : 1;
  };
}

/** The empty sequence comes first, and then NaN. */
function compareValues(a: KeyValue, b: KeyValue, collation: Collation, code: string): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  const order = orderOf(a, b, collation) ?? fail(code, `${describeItem(a)} and ${describeItem(b)} cannot be ordered`);
  return Number.isNaN(order) ? Number(isNaNValue(b)) - Number(isNaNValue(a)) : order;
}

export function sortKey(
  { run }: Context,
  attributes: SortAttributes,
  defaultCollation: string,
  baseUri?: string,
): SortKey {
  const checked = (name: keyof typeof ALLOWED): string | undefined => {
    const text = attributes[name];
    if (text === undefined) return undefined;
    if (ALLOWED[name].test(trimSpace(text))) return trimSpace(text) || undefined;
    run.recover('XTDE0030', `"${text}" is not a value for the ${name} of a sort key`);
    return undefined;
  };
  if (attributes.stable !== undefined) effectiveFlag('stable', attributes.stable);
  const defaults: SortAttributes = run.dialect.alwaysSortsByLanguage ? { lang: 'en', 'case-order': 'upper-first' } : {};
  const [lang, caseOrder] = [checked('lang') ?? defaults.lang, checked('case-order') ?? defaults['case-order']];
  // xsltproc leaves languages to the C library's locales, and without them compares codepoints.
  const isByLanguage = attributes.collation === undefined && (lang || caseOrder) && !run.dialect.sortsByCodepoint;
  const uri = trimSpace(attributes.collation ?? defaultCollation);
  const { sortsLikeJava } = run.dialect;
  const collation = isByLanguage
    ? languageCollation(lang, caseOrder, sortsLikeJava)
    : (findCollation(uri, baseUri, sortsLikeJava) ?? fail('XTDE1035', `the collation "${uri}" is not supported`));
  const [order, dataType] = [checked('order'), checked('data-type')];
  const definition = [order, dataType, lang, caseOrder, attributes.collation && resolveUri(uri, baseUri)].join(' ');
  return new SortKey(run.conversions, order === 'descending', dataType, collation, definition);
}
