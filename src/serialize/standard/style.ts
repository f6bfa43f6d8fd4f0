import { fail } from '../../diagnostics/error.ts';
import type { ByteWriter } from '../byte-writer.ts';
import { describeCharacter, type OutputEncoding } from '../encoding.ts';
import { type EscapeRules, Escapes, MARKUP } from '../escapes.ts';
import { escaperFor } from '../expansion.ts';
import type { OutputParameters } from '../parameters.ts';
import type { MarkupStyle } from '../xml.ts';
import type { HtmlDialect } from './html-dialect.ts';
import { StandardProlog } from './prolog.ts';

export interface StandardStyle extends MarkupStyle {
  readonly parameters: OutputParameters;
}

const IN_ATTRIBUTE = { '"': '&#34;', '\n': '&#xA;', '\t': '&#x9;' };
/** The first bytes of U+0080 to U+00BF, and of U+2028. */
const LEADS = [0xc2, 0xe2];

/** The characters that survive parsing only as references (Serialization 3.1, 5). */
export function isControl(code: number): boolean {
  return code < 0x20 ? code !== 9 && code !== 10 : code >= 0x7f && code <= 0x9f;
}

/** The prolog and the escaping of the xml, xhtml and html methods. */
export function markupStyle(
  parameters: OutputParameters,
  encoding: OutputEncoding,
  html: HtmlDialect | undefined,
  writer: ByteWriter,
): StandardStyle {
  const { values } = parameters;
  const isHtml = html?.isXml === false;
  const checked = (code: number): undefined => {
    if (isHtml && !html.isHtml5 && isControl(code) && code !== 13) {
      fail('SERE0014', `HTML before version 5 does not allow the character ${describeCharacter(code)}`);
    }
    if (!isHtml && values.version !== '1.1' && code < 0x20 && isControl(code) && code !== 13) {
      fail('SERE0006', `XML 1.0 does not allow the character ${describeCharacter(code)}`);
    }
  };
  const other = (code: number): string | undefined => {
    if (isHtml && code === 0xa0) return '&nbsp;';
    if (!isControl(code) && code !== 0x2028 && encoding.canEncode(code)) return undefined;
    return checked(code) ?? `&#x${code.toString(16)};`;
  };
  const ascii = { ...MARKUP, '\r': '&#xD;' };
  const inText: EscapeRules = { ascii, other, leads: encoding.isUnicode ? LEADS : undefined };
  const inAttribute = { ...inText, ascii: { ...ascii, ...IN_ATTRIBUTE, ...(isHtml && { '<': '<' }) } };
  return {
    parameters,
    prolog: new StandardProlog(writer, parameters, encoding, html),
    inText: escaperFor(inText, parameters),
    inAttribute: escaperFor(inAttribute, parameters),
    inNamespace: new Escapes(inAttribute),
    inComment: escaperFor({ ascii: {}, other: checked, leads: LEADS }, { values }),
    undeclaresPrefixes: !isHtml && values['undeclare-prefixes'] === 'yes',
  };
}
