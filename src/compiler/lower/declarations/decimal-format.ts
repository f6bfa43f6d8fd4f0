import type { PackageManifest } from '../../../runtime/program.ts';
import { expanded } from '../../../xml/names.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { groupDeclarations, mergeAttributes } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';

const DEFAULTS: Readonly<Record<string, string>> = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  'exponent-separator': 'e',
  percent: '%',
  'per-mille': '\u2030',
  'zero-digit': '0',
  digit: '#',
  'pattern-separator': ';',
  'minus-sign': '-',
  infinity: 'Infinity',
  NaN: 'NaN',
};

/** The properties that give characters a meaning in a picture, other than the digits. */
const SIGNS = ['decimal-separator', 'grouping-separator', 'percent', 'per-mille', 'digit', 'pattern-separator'];

/**
 * Whether a code point is a digit zero. Digits come in runs of ten, and some runs follow each other directly, so this
 * counts back to where the digits start.
 */
function isZeroDigit(code: number): boolean {
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - before))) before++;
  return before % 10 === 1;
}

function decimalFormat(declarations: readonly Declaration[], { dialect }: Package): Record<string, string> {
  const read = (local: string, element: StyleElement): string | undefined =>
    Object.hasOwn(DEFAULTS, local) ? element.required(local).value : undefined;
  const format = {
    ...DEFAULTS,
    ...mergeAttributes(declarations, read, dialect.toleratesClashingDeclarations ? undefined : 'XTSE1290'),
  };
  if (!dialect.checksNumberAttributes) return format;
  const { element } = declarations[declarations.length - 1];
  const zero = format['zero-digit'].codePointAt(0) as number;
  if (!isZeroDigit(zero)) element.fail('XTSE1295', 'zero-digit must be a digit whose value is zero');
  const digits = Array.from({ length: 10 }, (_, i) => String.fromCodePoint(zero + i));
  const signs = [...[...SIGNS, 'exponent-separator'].map((property) => format[property]), ...digits];
  const repeated = signs.find((sign, i) => signs.indexOf(sign) < i);
  return repeated ? element.fail('XTSE1300', `"${repeated}" has two meanings in this decimal format`) : format;
}

export function decimalFormats(owner: Package): PackageManifest['decimalFormats'] {
  const keyOf = (element: StyleElement): string => (element.attribute('name') ? expanded(element.declaredName) : '');
  const formats: Record<string, Readonly<Record<string, string>>> = { '': DEFAULTS };
  for (const [key, namesakes] of groupDeclarations(owner.declarations('decimal-format'), keyOf)) {
    formats[key] = decimalFormat(namesakes, owner);
  }
  return formats;
}
