import { fail } from '../../diagnostics/error.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import type { Kind } from '../../tree/kind.ts';
import type { Name } from '../../xml/names.ts';
import type { ByteWriter } from '../byte-writer.ts';
import type { OutputEncoding } from '../encoding.ts';
import type { OutputParameters } from '../parameters.ts';
import { type Prolog, quoteLiteral } from '../xml.ts';
import type { HtmlDialect } from './html-dialect.ts';

/** The XML declaration and the document type declaration (Serialization 3.1, 5.1.6, 5.1.7, 6.1.7 and 7.4.6). */
export class StandardProlog implements Prolog {
  readonly #systemId: string | undefined;
  readonly #publicId: string | undefined;
  #declared = false;
  #seenElement = false;

  constructor(
    private readonly writer: ByteWriter,
    private readonly parameters: OutputParameters,
    private readonly dialect: Dialect,
    encoding: OutputEncoding,
    private readonly html: HtmlDialect | undefined,
  ) {
    this.#systemId = parameters.values['doctype-system'] || undefined;
    this.#publicId = parameters.values['doctype-public'] || undefined;
    if (html?.isXml !== false) this.#declare(encoding);
  }

  before(_kind: Kind, name?: Name): void {
    if (name === undefined || this.#seenElement) return;
    this.#seenElement = true;
    this.#doctype(name);
  }

  finish(): void {}

  #declare(encoding: OutputEncoding): void {
    const { values } = this.parameters;
    const { version = '1.0', standalone = 'omit' } = values;
    if (version !== '1.0' && version !== '1.1') fail('SESU0013', `there is no XML version ${version}`);
    if (version === '1.0' && values['undeclare-prefixes'] === 'yes') {
      fail('SEPM0010', 'undeclare-prefixes needs version="1.1"');
    }
    if (values['omit-xml-declaration'] !== 'yes') {
      const rest = standalone === 'omit' ? '' : ` standalone="${standalone}"`;
      this.writer.string(`<?xml version="${version}" encoding="${encoding.name}"${rest}?>`);
      this.#declared = true;
    } else if (standalone !== 'omit' || (version !== '1.0' && this.#systemId !== undefined)) {
      const needy = standalone === 'omit' ? 'an XML 1.1 document type' : 'standalone';
      fail('SEPM0009', `${needy} needs the XML declaration, which omit-xml-declaration leaves out`);
    }
  }

  get #isAfterDeclaration(): boolean {
    return this.#declared && this.writer.chunk[this.writer.length - 1] !== 0x0a;
  }

  /**
   * Whether Saxon breaks the line before the DOCTYPE. With `indent="yes"` it leaves that to the indenter, although its
   * XHTML indenter writes no break there.
   */
  get #saxonBreaksBefore(): boolean {
    const indents = this.parameters.values.indent === 'yes';
    return !indents && (this.#declared || !this.html);
  }

  #doctype(root: Name): void {
    const { html, writer } = this;
    const isHtml = html?.isXml === false;
    const [systemId, publicId] = [this.#systemId, this.#publicId];
    if (systemId !== undefined || (isHtml && publicId !== undefined)) {
      const ids = [publicId, systemId].filter((id) => id !== undefined).map(quoteLiteral);
      if (this.dialect.breaksPrologLikeSaxon ? this.#saxonBreaksBefore : this.#isAfterDeclaration) writer.string('\n');
      writer.string(
        `<!DOCTYPE ${isHtml ? 'html' : root.lexical}\n  ${publicId ? 'PUBLIC' : 'SYSTEM'} ${ids.join(' ')}>\n`,
      );
    } else if (html?.isHtml5 && html.is(root, 'html')) {
      const breaks = !this.dialect.breaksPrologLikeSaxon || this.parameters.values.indent !== 'no';
      writer.string(isHtml ? `<!DOCTYPE HTML>${breaks ? '\n' : ''}` : `<!DOCTYPE ${root.local}>`);
    }
  }
}
