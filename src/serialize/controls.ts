/** Control characters in a result. XML 1.0 cannot hold most of them, and XML 1.1 can only as character references. */
import { XsltError } from '../diagnostics/error.ts';
import { codePointName, isXmlCharacter } from '../xml/characters.ts';

/** The first bytes of U+0080 to U+00BF, and of U+2028. */
export const CONTROL_LEADS = [0xc2, 0xe2];

/** The characters that survive parsing only as references (Serialization 3.1, 5). */
export function isControl(code: number): boolean {
  return code < 0x20 ? code !== 9 && code !== 10 : code >= 0x7f && code <= 0x9f;
}

export function checkForXml10(code: number): undefined {
  if (code >= 0x20 || isXmlCharacter(code)) return;
  throw new XsltError('SERE0006', `XML 1.0 does not allow the character ${codePointName(code)}`).note(
    'to write it as a reference, set version="1.1" on xsl:output',
  );
}

/** For a comment or a processing instruction, in which a reference means nothing. */
export function checkUnescapedForXml11(code: number): undefined {
  if (!isControl(code) || code === 13 || code === 0x85) return;
  const message = `XML 1.1 does not allow the character ${codePointName(code)} in a comment or processing instruction`;
  throw new XsltError('SERE0006', message);
}
