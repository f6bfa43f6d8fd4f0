import { type Dialect, dialectOf } from '../../dialect/dialect.ts';
import type { Name } from '../../xml/names.ts';
import { ByteWriter, type WriteBytes } from '../byte-writer.ts';
import { CdataSections } from '../cdata.ts';
import { CONTROL_LEADS, checkForXml10, checkUnescapedForXml11, isControl } from '../controls.ts';
import { DeferredSerializer } from '../deferred.ts';
import type { OutputEncoding } from '../encoding.ts';
import { Escapes, MARKUP, VERBATIM } from '../escapes.ts';
import type { Serializer } from '../filter.ts';
import { isNamed } from '../html-vocabulary.ts';
import { indentAmount } from '../other-vendors.ts';
import type { OutputParameters } from '../parameters.ts';
import { standardSerializer } from '../standard/serializer.ts';
import { TextEmitter } from '../text.ts';
import { type MarkupStyle, XmlEmitter } from '../xml.ts';
import { ContentTypeKeeper } from './content-type.ts';
import { EmptyElements } from './empty-elements.ts';
import { HtmlEmitter } from './html.ts';
import { IndentingXmlEmitter } from './indenting-xml.ts';
import { LineBreaks } from './line-breaks.ts';
import { HtmlProlog, XmlProlog } from './prolog.ts';
import { isXhtml1, Xhtml1Emitter } from './xhtml.ts';

/** xsltproc has none of these parameters, so a result that uses one goes to the Serialization 3.1 serializer. */
const LATER_PARAMETERS = [
  'escape-uri-attributes',
  'html-version',
  'include-content-type',
  'normalization-form',
  'suppress-indentation',
  'undeclare-prefixes',
];
const IN_TEXT = { ...MARKUP, '\r': '&#13;' };
const IN_ATTRIBUTE = { ...IN_TEXT, '"': '&quot;', '\n': '&#10;', '\t': '&#9;' };

export function needsStandardSerializer({ values }: OutputParameters): boolean {
  return LATER_PARAMETERS.some((name) => name in values) || !/^(xml|html|text)$/.test(values.method ?? 'xml');
}

/** The three methods of XSLT 1.0, giving xsltproc's bytes. `write` takes UTF-8. */
export function xsltprocSerializer(
  parameters: OutputParameters,
  dialect: Dialect,
  encoding: OutputEncoding,
  write: WriteBytes,
): Serializer {
  const { values } = parameters;
  const { method } = values;
  if (needsStandardSerializer(parameters)) return standardSerializer(parameters, dialectOf('3.0'), encoding, write);
  if (method === 'text') return new TextEmitter(new ByteWriter(write), VERBATIM);
  const html = (root: string): Serializer => {
    const serializer = htmlSerializer(parameters, encoding, write, root, dialect.writesHtmlLikeChromium);
    return dialect.dropsContentOfEmptyElements ? new EmptyElements(serializer) : serializer;
  };
  if (method === 'html') return html('html');
  const hasDoctype = 'doctype-system' in values || 'doctype-public' in values;
  const choose = (root: Name | undefined, leads: boolean): Serializer =>
    !method && leads && root?.uri === '' && isNamed(root, 'html')
      ? html(root.local)
      : xmlSerializer(parameters, encoding, write, root);
  return method && !hasDoctype ? choose(undefined, false) : new DeferredSerializer(choose, hasDoctype);
}

function htmlSerializer(
  parameters: OutputParameters,
  encoding: OutputEncoding,
  write: WriteBytes,
  root: string,
  isHtml5: boolean,
): Serializer {
  const breaks = new LineBreaks(write);
  const style: MarkupStyle = {
    prolog: new HtmlProlog(breaks.writer, parameters, root),
    inText: new Escapes({ ascii: MARKUP }),
    inAttribute: new Escapes({ ascii: { ...MARKUP, '"': '&quot;' } }),
    inNamespace: new Escapes({ ascii: { '"': '&quot;' } }),
    keepsEmptyDefault: true,
    inComment: VERBATIM,
  };
  const emitter = new HtmlEmitter(breaks, style, parameters.values.indent !== 'no', isHtml5);
  return /^html$/i.test(encoding.name)
    ? emitter
    : new ContentTypeKeeper(emitter, encoding.name, isHtml5 ? 'html5' : 'html');
}

function xmlSerializer(
  parameters: OutputParameters,
  encoding: OutputEncoding,
  write: WriteBytes,
  root: Name | undefined,
): Serializer {
  const { values } = parameters;
  const indents = values.indent === 'yes';
  const xhtml = root !== undefined && isXhtml1(parameters);
  const breaks = indents || xhtml ? new LineBreaks(write, indentAmount(parameters)) : undefined;
  const writer = breaks?.writer ?? new ByteWriter(write);
  const isXml11 = values.version === '1.1';
  const other = isXml11 ? referenceForXml11 : checkForXml10;
  const leads = isXml11 ? CONTROL_LEADS : [];
  const style: MarkupStyle = {
    prolog: new XmlProlog(writer, parameters, root),
    inText: new Escapes({ ascii: IN_TEXT, other, leads }),
    inAttribute: new Escapes(
      values.encoding
        ? { ascii: IN_ATTRIBUTE, other, leads }
        : { ascii: IN_ATTRIBUTE, other: (code) => hexadecimalReference(code) ?? other(code) },
    ),
    inNamespace: new Escapes({ ascii: IN_ATTRIBUTE, other, leads }),
    inComment: new Escapes({ ascii: {}, other: isXml11 ? checkUnescapedForXml11 : checkForXml10, leads }),
    keepsEmptyDefault: true,
  };
  let serializer: Serializer = breaks
    ? new (xhtml ? Xhtml1Emitter : IndentingXmlEmitter)(breaks, style, indents)
    : new XmlEmitter(writer, style);
  const names = values['cdata-section-elements'];
  const fits = (code: number): boolean => encoding.canEncode(code) && other(code) === undefined;
  if (names) serializer = new CdataSections(serializer, { names, takesRawText: true, fits });
  return xhtml ? new ContentTypeKeeper(serializer, encoding.name, 'xhtml') : serializer;
}

function referenceForXml11(code: number): string | undefined {
  return isControl(code) || code === 0x2028 ? `&#${code};` : undefined;
}

function hexadecimalReference(code: number): string | undefined {
  return code < 0x80 ? undefined : `&#x${code.toString(16).toUpperCase()};`;
}
