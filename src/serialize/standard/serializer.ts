import { fail } from '../../diagnostics/error.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import type { Name } from '../../xml/names.ts';
import { ByteWriter, type WriteBytes } from '../byte-writer.ts';
import { CdataSections } from '../cdata.ts';
import { checkForXml10, isControl } from '../controls.ts';
import { DeferredSerializer } from '../deferred.ts';
import type { OutputEncoding } from '../encoding.ts';
import { escaperFor, normalizerFor } from '../expansion.ts';
import { type Serializer, TextJoiner } from '../filter.ts';
import { isNamed, XHTML_NAMESPACE } from '../html-vocabulary.ts';
import { indentAmount } from '../other-vendors.ts';
import type { OutputParameters } from '../parameters.ts';
import { TextEmitter } from '../text.ts';
import { XmlEmitter } from '../xml.ts';
import { ContentTypeInserter } from './content-type.ts';
import { DocumentCheck } from './document-check.ts';
import { HtmlEmitter, XhtmlEmitter } from './html.ts';
import { HtmlDialect } from './html-dialect.ts';
import { AligningXmlEmitter, Indenter } from './indenter.ts';
import { PrefixNormalizer } from './prefix-normalizer.ts';
import { markupStyle } from './style.ts';

/** The methods of Serialization 3.1 that take a document. `write` takes UTF-8. */
export function standardSerializer(
  parameters: OutputParameters,
  dialect: Dialect,
  encoding: OutputEncoding,
  write: WriteBytes,
): Serializer {
  const { values } = parameters;
  const writer = new ByteWriter(write);
  if (values.method === undefined) {
    const choose = (root: Name | undefined): Serializer =>
      markupSerializer(defaultMethod(root, parameters), parameters, dialect, encoding, writer);
    return new DeferredSerializer(choose, false);
  }
  if (values.method !== 'text') return markupSerializer(values.method, parameters, dialect, encoding, writer);
  const emitter = new TextEmitter(writer, escaperFor({ ascii: {} }, parameters));
  return normalizerFor(parameters) ? new TextJoiner(emitter) : emitter;
}

export function saxonLayout(): typeof import('../saxon/layout.ts') {
  return require('../saxon/layout.ts');
}

/** XSLT 3.0, 26.1. */
function defaultMethod(root: Name | undefined, { values }: OutputParameters): string {
  if (root?.uri === '' && isNamed(root, 'html')) return 'html';
  return root?.uri === XHTML_NAMESPACE && root.local === 'html' && !values['backwards-compatible'] ? 'xhtml' : 'xml';
}

function markupSerializer(
  method: string,
  parameters: OutputParameters,
  dialect: Dialect,
  encoding: OutputEncoding,
  writer: ByteWriter,
): Serializer {
  if (!/^(xml|x?html)$/.test(method)) fail('SEPM0016', `a document cannot be written by the output method ${method}`);
  const { values } = parameters;
  const saxon = method !== 'xml' && dialect.writesHtmlLikeSaxon ? saxonLayout() : undefined;
  const html = method === 'xml' ? undefined : new (saxon?.SaxonHtmlDialect ?? HtmlDialect)(method, parameters);
  const indents = values.indent ? values.indent === 'yes' : html !== undefined;
  const style = markupStyle(parameters, dialect, encoding, html, writer);
  let serializer: Serializer = html
    ? new (html.isXml ? XhtmlEmitter : HtmlEmitter)(writer, style, html)
    : new (indents && indentAmount(parameters) === undefined ? AligningXmlEmitter : XmlEmitter)(writer, style);
  if (indents && saxon && html) serializer = new saxon.SaxonHtmlIndenter(serializer, parameters, html);
  else if (indents) serializer = new Indenter(serializer, parameters, dialect, html);
  const normalize = normalizerFor(parameters);
  const names = values['cdata-section-elements'];
  if (names) {
    serializer = new CdataSections(serializer, {
      names,
      normalize,
      fits: (code) => {
        if (method !== 'html' && values.version !== '1.1') checkForXml10(code);
        return encoding.canEncode(code) && !isControl(code) && code !== 0x2028;
      },
      exempt: (name) => method === 'html' && html?.recognizes(name) === true,
    });
  } else if (normalize) {
    serializer = new TextJoiner(serializer);
  }
  if (html && values['include-content-type'] !== 'no') {
    const contentType = `${values['media-type'] ?? 'text/html'}; charset=${encoding.name}`;
    serializer = new ContentTypeInserter(serializer, html, contentType, dialect.dropsCharsetMeta);
  }
  if (method !== 'html' && (values['doctype-system'] || (values.standalone ?? 'omit') !== 'omit')) {
    serializer = new DocumentCheck(serializer);
  }
  if (saxon && html?.isXml && html.isHtml5) serializer = new saxon.LeadingSpaceDropper(serializer);
  return html?.isHtml5 ? new PrefixNormalizer(serializer) : serializer;
}
