const END_OF_UNICODE = 0x110000;
/** No character beyond this has a case. */
const LAST_CASED = 0x1ffff;
const RANGE = /(\\u\{\w+\}|\\?.)(?:-(\\u\{\w+\}|.))?/gs;

function escapedCode(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** A character as it can stand anywhere in a `RegExp` with the `u` flag. */
export function escaped(character: string): string {
  return /[A-Za-z0-9]/.test(character) ? character : escapedCode(character.codePointAt(0) as number);
}

function codeOf(written: string): number {
  return written.startsWith('\\u') ? Number.parseInt(written.slice(3), 16) : written.charCodeAt(written.length - 1);
}

/** The characters that are in none of some ranges, which do not overlap. Both are the insides of `RegExp` classes. */
export function complement(ranges: string): string {
  const bounds = [...ranges.matchAll(RANGE)].map(([, first, last = first]) => [codeOf(first), codeOf(last)]);
  let others = '';
  let next = 0;
  for (const [first, last] of [...bounds.sort(([a], [b]) => a - b), [END_OF_UNICODE, END_OF_UNICODE]]) {
    if (first > next) others += `${escapedCode(next)}-${escapedCode(first - 1)}`;
    next = last + 1;
  }
  return others;
}

let cased: string | undefined;

/** The inside of a class, with the case variants of its characters. */
export function withCaseVariants(ranges: string): string {
  cased ??= Array.from({ length: LAST_CASED }, (_, code) => String.fromCodePoint(code))
    .join('')
    .replace(/\P{Cased}+/gu, '');
  return ranges + (cased.match(new RegExp(`[${ranges}]`, 'giu')) ?? []).join('');
}
