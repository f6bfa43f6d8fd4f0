import { Kind } from '../../tree/kind.ts';
import type { Name } from '../../xml/names.ts';
import type { ByteWriter } from '../byte-writer.ts';
import type { OutputParameters } from '../parameters.ts';
import { type Prolog, quoteLiteral } from '../xml.ts';

function doctype(root: string, publicId: string | undefined, systemId: string | undefined): string {
  const ids = [publicId, systemId].filter((id) => id !== undefined).map(quoteLiteral);
  return `<!DOCTYPE ${root} ${publicId === undefined ? 'SYSTEM' : 'PUBLIC'} ${ids.join(' ')}>`;
}

/** The declarations are written only if the result has something in it. */
export class XmlProlog implements Prolog {
  /** Line breaks around top-level nodes are left out only for an explicit `indent="no"`. */
  readonly #newline: string;
  #last: Kind | undefined;
  /** The document type declaration, until it has been written. */
  #doctype: string | undefined;

  constructor(
    private readonly writer: ByteWriter,
    private readonly parameters: OutputParameters,
    root: Name | undefined,
  ) {
    this.#newline = parameters.values.indent === 'no' ? '' : '\n';
    const { 'doctype-public': publicId, 'doctype-system': systemId } = parameters.values;
    if (root && (publicId ?? systemId) !== undefined) this.#doctype = doctype(root.lexical, publicId, systemId ?? '');
  }

  before(kind: Kind): void {
    if (this.#last === undefined) this.#declare();
    else if (this.#last === Kind.Comment) this.writer.string(this.#newline);
    this.#last = kind;
    if (this.#doctype && (kind === Kind.Element || !this.parameters.values['doctype-before-element'])) {
      this.writer.string(this.#doctype + this.#newline);
      this.#doctype = undefined;
    }
  }

  finish(): void {
    if (this.#last !== undefined) this.writer.string(this.#newline);
  }

  #declare(): void {
    const { values } = this.parameters;
    const { version = '1.0', encoding, standalone = 'omit' } = values;
    if (values['omit-xml-declaration'] !== 'yes') {
      this.writer.string(`<?xml version="${version}"${encoding ? ` encoding="${encoding}"` : ''}`);
      this.writer.string(standalone === 'omit' ? '?>\n' : ` standalone="${standalone}"?>\n`);
    }
  }
}

const HTML_401 = 'http://www.w3.org/TR/1999/REC-html401-19991224';
const HTML_4 = 'http://www.w3.org/TR/html4';
const STRICT = '-//W3C//DTD HTML 4.01//EN';
const TRANSITIONAL = '-//W3C//DTD HTML 4.01 Transitional//EN';
const FRAMESET = '-//W3C//DTD HTML 4.01 Frameset//EN';

/** The document type that `version` stands for, where no identifier is given. */
function identifiersOf(version: string): [publicId: string | undefined, systemId: string | undefined] {
  if (version === '5') return [undefined, 'about:legacy-compat'];
  if (version === '3.2') return ['-//W3C//DTD HTML 3.2//EN', undefined];
  const [, number, variant] = /^(4\.01?)(|strict|trans|frame)$/.exec(version.toLowerCase()) ?? [];
  if (!number) return ['-//W3C//DTD HTML 4.0 Transitional//EN', 'http://www.w3.org/TR/REC-html40/loose.dtd'];
  const folder = number === '4.0' ? HTML_4 : HTML_401;
  if (variant === 'strict') return [STRICT, `${folder}/strict.dtd`];
  return variant === 'frame' ? [FRAMESET, `${folder}/frameset.dtd`] : [TRANSITIONAL, `${folder}/loose.dtd`];
}

export class HtmlProlog implements Prolog {
  #started = false;

  constructor(
    private readonly writer: ByteWriter,
    private readonly parameters: OutputParameters,
    private readonly root: string,
  ) {}

  before(): void {
    if (this.#started) return;
    this.#started = true;
    const { version, 'doctype-public': givenPublic, 'doctype-system': givenSystem } = this.parameters.values;
    const given = (givenPublic ?? givenSystem) !== undefined;
    if (!given && version === undefined) return;
    const [publicId, systemId] = given ? [givenPublic, givenSystem] : identifiersOf(version);
    const isHtml5 = publicId === undefined && systemId === 'about:legacy-compat';
    this.writer.string(`${isHtml5 ? `<!DOCTYPE ${this.root}>` : doctype(this.root, publicId, systemId)}\n`);
  }

  finish(): void {
    if (this.#started) this.writer.string('\n');
  }
}
