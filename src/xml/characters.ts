/** The character classes of XML 1.0, fifth edition, as the insides of `RegExp` classes for the `u` flag. */
export const NAME_START =
  'A-Z_a-z\\u{C0}-\\u{D6}\\u{D8}-\\u{F6}\\u{F8}-\\u{2FF}\\u{370}-\\u{37D}\\u{37F}-\\u{1FFF}\\u{200C}-\\u{200D}' +
  '\\u{2070}-\\u{218F}\\u{2C00}-\\u{2FEF}\\u{3001}-\\u{D7FF}\\u{F900}-\\u{FDCF}\\u{FDF0}-\\u{FFFD}\\u{10000}-\\u{EFFFF}';
export const NAME_PART = `${NAME_START}\\-.0-9\\u{B7}\\u{300}-\\u{36F}\\u{203F}-\\u{2040}`;

const NCNAME = new RegExp(`^[${NAME_START}][${NAME_PART}]*$`, 'u');

export function isNCName(text: string): boolean {
  return /^[A-Za-z_][\w.-]*$/.test(text) || NCNAME.test(text);
}

/** The prefix and local part of a lexical QName, or undefined if the text is not a QName. */
export function splitQName(text: string): [prefix: string, local: string] | undefined {
  const colon = text.indexOf(':');
  if (colon < 0) return isNCName(text) ? ['', text] : undefined;
  const [prefix, local] = [text.slice(0, colon), text.slice(colon + 1)];
  return isNCName(prefix) && isNCName(local) ? [prefix, local] : undefined;
}

export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  return code <= 0xd7ff || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** Finds a character that XML does not allow. */
export const NON_CHARACTER = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** XML 1.1 allows all the control characters except U+0000. */
export function isXml11Character(code: number): boolean {
  return code < 0x20 ? code > 0 : isXmlCharacter(code);
}

export function onlyAsReference(code: number): string {
  return `in XML 1.1, the character ${codePointName(code)} must be written &#x${code.toString(16).toUpperCase()};`;
}

export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13;
}

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** Like `String.trim`, for XML's four whitespace characters only. */
export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

export function normalizeSpace(text: string): string {
  let previous = 32;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code <= 32 && (code !== 32 || previous === 32)) return trimSpace(text).replace(/[ \t\r\n]+/g, ' ');
    previous = code;
  }
  return previous === 32 ? text.slice(0, -1) : text;
}

/** The whitespace-separated tokens of a text. */
export function tokens(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}
