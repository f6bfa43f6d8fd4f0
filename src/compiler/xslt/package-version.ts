import { isNCName, trimSpace } from '../../xml/characters.ts';

/** The portions of a package version: integers, and then perhaps a name (XSLT 3.0, 3.5.1). */
export type Version = readonly (bigint | string)[];

export function parseVersion(text: string): Version | undefined {
  const [, numbers, name] = /^(\d+(?:\.\d+)*)(?:-(.+))?$/.exec(trimSpace(text)) ?? [];
  if (numbers === undefined || (name !== undefined && !isNCName(name))) return undefined;
  return [...numbers.split('.').map(BigInt), ...(name === undefined ? [] : [name])];
}

function withoutTrailingZeros(version: Version): Version {
  const numbers = version.filter((portion) => typeof portion === 'bigint');
  return [
    ...numbers.slice(0, numbers.findLastIndex((portion) => portion !== 0n) + 1),
    ...version.slice(numbers.length),
  ];
}

/** A name comes before the end of a version, and that before a number: 2.0-rc1, 2.0, 2.0.1. */
export function compareVersions(first: Version, second: Version): number {
  const [a, b] = [first, second].map(withoutTrailingZeros);
  const rank = (portion: bigint | string | undefined): number =>
    ['string', 'undefined', 'bigint'].indexOf(typeof portion);
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    if (a[i] !== b[i]) return rank(a[i]) - rank(b[i]) || (a[i] < b[i] ? -1 : 1);
  }
  return 0;
}

type Test = (version: Version) => boolean;

/** For `1.3` that version alone, and for `1.3.*` all that begin so. With `orLess`, the earlier ones too. */
function upTo(text: string, orLess: boolean): Test | undefined {
  const limit = parseVersion(text.replace(/\.\*$/, ''));
  if (!limit) return undefined;
  return (version) => {
    const order = compareVersions(version, limit);
    const hasPrefix = limit.every((portion, i) => portion === (typeof version[i] === typeof portion ? version[i] : 0n));
    return order === 0 || (orLess && order < 0) || (text.endsWith('.*') && hasPrefix);
  };
}

function parseRange(text: string): Test | undefined {
  const [, from, to] = /^(?:(\S+)\s+)?to\s+(\S+)$/.exec(text) ?? /^(\S+)\+$/.exec(text) ?? [];
  if (from === undefined) return upTo(to ?? text, to !== undefined);
  const least = parseVersion(from);
  const isBelowLimit = to === undefined ? () => true : upTo(to, true);
  return least && isBelowLimit && ((version) => compareVersions(version, least) >= 0 && isBelowLimit(version));
}

/** The test that the `package-version` of an `xsl:use-package` stands for; undefined if it is not valid. */
export function parseVersionRanges(text: string): Test | undefined {
  if (trimSpace(text) === '*') return () => true;
  const ranges = text.split(',').map((range) => parseRange(trimSpace(range)));
  return ranges.every((range) => range !== undefined) ? (version) => ranges.some((range) => range(version)) : undefined;
}
