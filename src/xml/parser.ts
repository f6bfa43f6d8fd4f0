import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import { Byte } from './ascii.ts';
import type { ByteStore } from './byte-store.ts';
import { isSpace } from './characters.ts';
import { checkComment, splitProcessingInstruction } from './comments-and-instructions.ts';
import { readDeclaration } from './declaration.ts';
import { readDoctype } from './dtd/doctype.ts';
import { Dtd } from './dtd/dtd.ts';
import { EntityStack } from './entity-stack.ts';
import type { EventReader, ParseOptions, Resource, XmlHandler } from './events.ts';
import { INCOMPLETE, Input } from './input.ts';
import type { BatchReader } from './kernel/batch-reader.ts';
import { kernelThreshold, noteBytesRead, withKernel } from './kernel/installation.ts';
import { DEEPEST_ELEMENT, ExpansionBudget } from './limits.ts';
import { NamespaceScope } from './namespaces.ts';
import { noRootElement, textOutsideRoot, wrongEndTag } from './near-misses.ts';
import type { RawName } from './raw-names.ts';
import { StartTag } from './start-tag.ts';
import { scanText } from './text-scanner.ts';
import { resolveUri } from './uri.ts';

/** A pull parser for XML 1.0 and 1.1 with namespaces: each `next` reports one event to the handler. */
class XmlParser implements EventReader {
  readonly #store: ByteStore;
  readonly #dtd: Dtd;
  readonly #entities: EntityStack;
  readonly #tag: StartTag;
  readonly #isFragment: boolean;
  /**
   * The open elements and their offsets. `#scopes` has the initial scope, and then the scope inside each open element.
   */
  readonly #open: RawName[] = [];
  readonly #offsets: number[] = [];
  readonly #scopes: NamespaceScope[] = [NamespaceScope.INITIAL];
  #depth = 0;
  /** The element that ended last, unless one has begun since. */
  #closed: RawName | undefined = undefined;
  #inEmptyElement = false;
  #hasDoctype = false;
  #dropsSpace = false;
  #batches: BatchReader | undefined = undefined;
  /** The kernel is started once the document is known to be this long. */
  #kernelFrom = kernelThreshold();

  constructor(
    private readonly resource: Resource,
    private readonly handler: XmlHandler,
    private readonly options: ParseOptions,
  ) {
    const input = Input.open(resource);
    const resolveEntity = resource.resolveEntity ?? options.resolveEntity;
    this.#store = handler.store;
    this.#isFragment = options.fragment ?? false;
    this.#dtd = new Dtd(new ExpansionBudget(() => input.discarded + input.end), {
      ...resource,
      resolveEntity,
      warn: options.warn,
    });
    this.#dtd.isXml11 = input.isXml11;
    this.#entities = new EntityStack(input, this.#dtd);
    this.#tag = new StartTag(this.#store, options.names, this.#dtd);
    const { standalone } = readDeclaration(input, this.#isFragment ? 'entity' : 'document');
    this.#dtd.isStandalone = standalone === 'yes';
  }

  next(): boolean {
    if (this.#inEmptyElement) {
      this.#inEmptyElement = false;
      this.#endElement();
      return true;
    }
    if (this.#depth === 0 && !this.#isFragment) return this.#nextOutsideRoot();
    const entities = this.#entities;
    let { input } = entities;
    if (this.#depth > 0 && input === entities.document && this.#readQuickly(input)) return true;
    let second = input.bytes[input.position] === Byte.LessThan ? input.bytes[input.position + 1] : 0;
    if (second === 0 || second === Byte.Exclamation) {
      const store = this.#store;
      const start = store.length;
      const offset = entities.offsetOf(input.position);
      const more = scanText(entities, store, this.#depth);
      if (!more && this.#depth > 0) throw this.#unclosed();
      if (this.#dropsSpace && this.#isIgnorable(start)) store.length = start;
      if (store.length > start) {
        this.handler.text(start, store.length, offset);
        return true;
      }
      if (!more) return false;
      input = entities.input;
      second = input.bytes[input.position + 1];
    }
    if (second === Byte.Slash) this.#endTag(input);
    else if (second === Byte.Exclamation) this.#comment(input);
    else if (second === Byte.Question) this.#processingInstruction(input);
    else this.#startTag(input);
    return true;
  }

  close(): void {
    const { document } = this.#entities;
    noteBytesRead(document.discarded + document.end);
    this.#batches?.close();
    this.#batches = undefined;
    this.#kernelFrom = Number.POSITIVE_INFINITY;
    this.#entities.close();
    this.resource.source.close?.();
  }

  /** Lets the kernel read what comes next. Returns false if there is no kernel, or if the parser must read it. */
  #readQuickly(input: Input): boolean {
    if ((input.size ?? input.discarded + input.end) >= this.#kernelFrom) {
      const vocabulary = { names: this.options.names, dtd: this.#dtd, scopes: this.#tag.scopes };
      this.#batches = withKernel((pool) => pool.reader(input, this.handler, vocabulary));
      this.#kernelFrom = Number.POSITIVE_INFINITY;
    }
    const batches = this.#batches;
    if (!batches) return false;
    const depth = this.#depth;
    const { hasElementContent } = this.#open[depth - 1];
    return batches.resume() || batches.read(depth, this.#scopes[depth], this.#dropsSpace, hasElementContent);
  }

  #nextOutsideRoot(): boolean {
    const { input } = this.#entities;
    const afterRoot = this.#closed !== undefined;
    input.skipSpace();
    if (input.peek() < 0) {
      if (afterRoot) return false;
      throw noRootElement(input);
    }
    if (input.peek() !== Byte.LessThan) throw textOutsideRoot(input, afterRoot);
    const second = input.peek(1);
    if (second === Byte.Question) this.#processingInstruction(input);
    else if (!afterRoot && !this.#hasDoctype && input.startsWith('<!DOCTYPE')) {
      this.#doctype(input);
      return this.#nextOutsideRoot();
    } else if (second === Byte.Exclamation) this.#comment(input);
    else if (second === Byte.Slash) this.#endTag(input);
    else if (afterRoot)
      throw input.error('a document can have only one root element').note('wrap them all in one element');
    else this.#startTag(input);
    return true;
  }

  #doctype(input: Input): void {
    this.#hasDoctype = true;
    readDoctype(input, this.#dtd);
    this.#dropsSpace = this.options.dropsIgnorableSpace ?? false;
    for (const { name, isUnparsed, systemId, publicId, baseUri } of this.#dtd.generalEntities.values()) {
      if (isUnparsed) this.handler.unparsedEntity(name, { systemId: resolveUri(systemId, baseUri), publicId });
    }
  }

  #isIgnorable(start: number): boolean {
    const { bytes, length } = this.#store;
    if (!this.#open[this.#depth - 1].hasElementContent) return false;
    for (let at = start; at < length; at++) if (!isSpace(bytes[at])) return false;
    return true;
  }

  #startTag(input: Input): void {
    const tag = this.#tag;
    const depth = this.#depth;
    const closed = this.#closed;
    const parent = depth === 0 ? undefined : this.#open[depth - 1];
    const stored = this.#store.length;
    let end = tag.scan(input, closed ? closed.nextSibling : parent?.firstChild);
    while (end === INCOMPLETE) {
      this.#store.length = stored;
      if (!input.refill()) throw input.error('this tag is never closed');
      end = tag.scan(input, undefined);
    }
    const { element, attributes } = tag;
    if (closed) closed.nextSibling = element;
    else if (parent) parent.firstChild = element;
    const offset = this.#entities.offsetOf(input.position);
    try {
      if (depth === DEEPEST_ELEMENT)
        throw new XsltError(Code.LimitExceeded, `elements are nested more than ${depth} deep`);
      tag.resolve(this.#scopes[depth], offset, input);
    } catch (error) {
      throw input.locate(error, input.position, element.text.length + 1);
    }
    input.position = end;
    this.#open[depth] = element;
    this.#offsets[depth] = offset;
    this.#scopes[depth + 1] = tag.scope;
    this.#depth = depth + 1;
    this.#closed = undefined;
    this.#inEmptyElement = tag.isEmpty;
    if (input !== this.#entities.document) {
      attributes.offsets.fill(offset);
      this.#announceBase(depth);
    }
    this.handler.startElement(tag.name, tag.scope, attributes, offset);
  }

  #endTag(input: Input): void {
    const depth = this.#depth;
    if (depth === this.#entities.floor) throw input.error('this end tag has no start tag');
    const element = this.#open[depth - 1];
    const end = input.position + 2 + element.length;
    if (element.isAt(input.bytes, input.position + 2) && input.bytes[end] === Byte.GreaterThan)
      input.position = end + 1;
    else this.#unusualEndTag(input, element);
    this.#endElement();
  }

  /** An end tag that has spaces, crosses the end of the window, or is wrong. */
  #unusualEndTag(input: Input, element: RawName): void {
    const length = input.distanceTo('>', 2, 'tag');
    let end = input.position + 2 + element.length;
    if (!element.isAt(input.bytes, input.position + 2))
      throw wrongEndTag(input, element.text).note(this.#whereOpened());
    while (isSpace(input.bytes[end])) end++;
    if (end !== input.position + length) throw input.error('expected > to end the tag', end);
    input.position = end + 1;
  }

  #endElement(): void {
    this.#closed = this.#open[--this.#depth];
    this.handler.endElement();
  }

  #comment(input: Input): void {
    if (!input.startsWith('<!--')) {
      const isDoctype = input.startsWith('<!DOCTYPE');
      const error = input.error(isDoctype ? 'a DOCTYPE can only come once, before the root element' : 'expected <!--');
      throw error.note(input.startsWith('<!doctype') ? 'to read HTML, use --from html' : undefined);
    }
    const length = input.distanceTo('-->', 4, 'comment');
    const text = input.text(4, length);
    try {
      checkComment(text);
    } catch (error) {
      throw input.locate(error, input.indexOf('--', input.position + 4), 2);
    }
    input.position += length + 3;
    this.#announceBase(this.#depth);
    this.handler.comment(text);
  }

  #processingInstruction(input: Input): void {
    const length = input.distanceTo('?>', 2, 'processing instruction');
    let parts: [target: string, data: string];
    try {
      parts = splitProcessingInstruction(input.text(2, length), this.resource.dialect);
    } catch (error) {
      throw input.locate(error, input.position, 2);
    }
    input.position += length + 2;
    if (parts[0] === 'oasis-xml-catalog' && !this.#hasDoctype && this.resource.dialect?.followsCatalogInstructions) {
      const href = /^catalog\s*=\s*(["'])(.*?)\1/.exec(parts[1])?.[2];
      if (href) this.#dtd.catalogs.push(href);
    }
    this.#announceBase(this.#depth);
    this.handler.processingInstruction(this.options.names.intern('', '', parts[0]), parts[1]);
  }

  #announceBase(depth: number): void {
    const uri = this.#entities.baseAt(depth);
    if (uri !== undefined) this.handler.entityBase?.(uri);
  }

  #unclosed(): XsltError {
    const message = `the document ends before <${this.#open[this.#depth - 1].text}> is closed`;
    return this.#entities.input.error(message).note(this.#whereOpened());
  }

  #whereOpened(): string | undefined {
    const { document, input } = this.#entities;
    const at = this.#offsets[this.#depth - 1] - document.discarded;
    return at >= 0 && input === document ? `the start tag is on line ${document.placeAt(at).line}` : undefined;
  }
}

/** Starts to read a resource, as XML unless it brings its own reader. Closing the reader closes the resource. */
export function openReader(resource: Resource, handler: XmlHandler, options: ParseOptions): EventReader {
  try {
    return resource.reader ? resource.reader(resource, handler, options) : new XmlParser(resource, handler, options);
  } catch (error) {
    resource.source.close?.();
    throw error;
  }
}
