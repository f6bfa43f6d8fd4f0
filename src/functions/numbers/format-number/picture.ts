import { fail } from '../../../diagnostics/error.ts';
import { type DigitPattern, groupingOf } from '../../../numbering/digit-pattern.ts';
import { type Affixes, type DecimalFormat, multiplierOf } from './decimal-format.ts';

/** The variables of Functions and Operators 3.1, 4.7.4. */
export interface SubPicture extends Affixes {
  readonly integer: Omit<DigitPattern, 'optional'>;
  readonly scalingFactor: number;
  readonly minimumFraction: number;
  readonly maximumFraction: number;
  /** How many digits come before each separator in the fractional part. */
  readonly fractionGroups: readonly number[];
  /** 0 if there is no exponent. */
  readonly minimumExponent: number;
}

type Invalid = (reason: string) => never;

/** A character's role, as the character that has it in the default format. A passive character is a space. */
function roleOf(character: string, format: DecimalFormat): string {
  const value = (character.codePointAt(0) as number) - (format['zero-digit'].codePointAt(0) as number);
  if (value >= 0 && value <= 9) return '0';
  if (character === format.digit) return '#';
  return character === format['decimal-separator'] ? '.' : character === format['grouping-separator'] ? ',' : ' ';
}

function occurrences(roles: string, role: string): number {
  return roles.split(role).length - 1;
}

/** How many digit signs come before each grouping separator. */
function separatorPositions(roles: string): number[] {
  return [...roles.matchAll(/,/g)].map(({ index }, earlier) => index - earlier);
}

/** The rules of 4.7.3, for the active part of a sub-picture. */
function checkRoles(roles: string, invalid: Invalid): void {
  if (!/^[^e]*[#0]/.test(roles)) invalid('has no digit sign');
  if (roles.includes(' ')) invalid('has other text among its digit signs');
  if (occurrences(roles, '.') > 1) invalid('has more than one decimal separator');
  if (/e(?!0+$)/.test(roles)) invalid('must have only digits after its exponent separator');
  if (/,[,.]|\.,|^[^.]*,(e|$)/.test(roles)) invalid('has a misplaced grouping separator');
  if (/^[^.]*0,?#/.test(roles)) invalid('has an optional digit after a mandatory one in its integer part');
  if (/\.[^e]*#,?0/.test(roles)) invalid('has a mandatory digit after an optional one in its fractional part');
}

function parseSubPicture(text: string, format: DecimalFormat, invalid: Invalid): SubPicture {
  const characters = [...text];
  const allRoles = characters.map((character) => roleOf(character, format)).join('');
  const start = allRoles.length - allRoles.trimStart().length;
  const end = allRoles.trimEnd().length;
  const roles = allRoles
    .slice(start, end)
    .replace(/ /g, (role, i) => (characters[start + i] === format['exponent-separator'] ? 'e' : role));
  checkRoles(roles, invalid);

  const [mantissa, exponent = ''] = roles.split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const multipliers = characters.map((character) => multiplierOf(character, format)).filter((factor) => factor > 1);
  if (multipliers.length > 1) invalid('has more than one percent or per-mille sign');
  if (multipliers.length > 0 && exponent) invalid('has both an exponent and a percent or per-mille sign');

  const scalingFactor = occurrences(whole, '0');
  let mandatory = scalingFactor;
  let minimumFraction = occurrences(fraction, '0');
  let maximumFraction = minimumFraction + occurrences(fraction, '#');
  if (mandatory === 0 && maximumFraction === 0) {
    if (exponent) minimumFraction = maximumFraction = 1;
    else mandatory = 1;
  }
  if (exponent && mandatory === 0 && whole.includes('#')) mandatory = 1;
  if (mandatory === 0 && minimumFraction === 0) minimumFraction = 1;

  const digits = scalingFactor + occurrences(whole, '#');
  const separators = new Map(separatorPositions(whole).map((at) => [digits - at, format['grouping-separator']]));
  return {
    prefix: characters.slice(0, start).join(''),
    suffix: characters.slice(end).join(''),
    multiplier: multipliers[0] ?? 1,
    integer: { zero: format['zero-digit'].codePointAt(0) as number, mandatory, ...groupingOf(separators, digits) },
    scalingFactor,
    minimumFraction,
    maximumFraction,
    fractionGroups: separatorPositions(fraction),
    minimumExponent: exponent.length,
  };
}

export function parsePicture(picture: string, format: DecimalFormat): [positive: SubPicture, negative: SubPicture] {
  const invalid: Invalid = (reason) => fail('FODF1310', `the picture "${picture}" ${reason}`);
  const parts = picture.split(format['pattern-separator']);
  if (parts.length > 2) invalid('has more than one pattern separator');
  const [positive, negative] = parts.map((part) => parseSubPicture(part, format, invalid));
  return [positive, negative ?? { ...positive, prefix: format['minus-sign'] + positive.prefix }];
}
