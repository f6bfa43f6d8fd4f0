import { fail } from '../../diagnostics/error.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import type { ByteWriter } from '../byte-writer.ts';
import { CONTROL_LEADS, checkForXml10, checkUnescapedForXml11, isControl } from '../controls.ts';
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

/** The prolog and the escaping of the xml, xhtml and html methods. */
export function markupStyle(
  parameters: OutputParameters,
  dialect: Dialect,
  encoding: OutputEncoding,
  html: HtmlDialect | undefined,
  writer: ByteWriter,
): StandardStyle {
  const { values } = parameters;
  const isHtml = html?.isXml === false;
  const isXml11 = !isHtml && values.version === '1.1';
  const checked = (code: number): undefined => {
    if (isHtml && !html.isHtml5 && code >= 0x7f && isControl(code)) {
      fail('SERE0014', `HTML before version 5 does not allow the character ${describeCharacter(code)}`);
    }
    if (!isHtml && !isXml11) checkForXml10(code);
  };
  const other = (code: number): string | undefined => {
    if (isHtml && code === 0xa0) return '&nbsp;';
    const isPlain = code === 0x2028 ? isHtml && dialect.writesHtmlLikeSaxon : !isControl(code);
    if (isPlain && encoding.canEncode(code)) return undefined;
    return checked(code) ?? `&#x${code.toString(16)};`;
  };
  const ascii = { ...MARKUP, '\r': '&#xD;' };
  const inText: EscapeRules = { ascii, other, leads: encoding.isUnicode ? CONTROL_LEADS : undefined };
  const inAttribute = { ...inText, ascii: { ...ascii, ...IN_ATTRIBUTE, ...(isHtml && { '<': '<' }) } };
  return {
    parameters,
    prolog: new StandardProlog(writer, parameters, dialect, encoding, html),
    inText: escaperFor(inText, parameters),
    inAttribute: escaperFor(inAttribute, parameters),
    inNamespace: new Escapes(inAttribute),
    inComment: escaperFor(
      { ascii: {}, other: isXml11 ? checkUnescapedForXml11 : checked, leads: CONTROL_LEADS },
      { values },
    ),
    sortsNamespaces: dialect.sortsNamespaces,
    undeclaresPrefixes: !isHtml && values['undeclare-prefixes'] === 'yes',
  };
}
