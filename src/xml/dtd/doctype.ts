import { Code } from '../../diagnostics/codes.ts';
import { fail, XsltError } from '../../diagnostics/error.ts';
import { Byte } from '../ascii.ts';
import { isBlank, isSpace, normalizeSpace, trimSpace } from '../characters.ts';
import { checkComment, splitProcessingInstruction } from '../comments-and-instructions.ts';
import { AttributeType } from '../events.ts';
import type { Input } from '../input.ts';
import type { AttributeListDeclaration, Dtd, ExternalId } from './dtd.ts';
import { DtdText } from './dtd-text.ts';
import { Grammar } from './grammar.ts';

/** The length in bytes of the document type declaration at the input's position. */
function doctypeLength(input: Input): number {
  let inSubset = false;
  const spells = (at: number, text: string): boolean =>
    [...text].every((c, i) => input.peek(at + i) === c.charCodeAt(0));
  for (let at = 2; ; at++) {
    const byte = input.peek(at);
    if (byte < 0) throw input.error('this DOCTYPE is never closed');
    if (byte === Byte.GreaterThan && !inSubset) return at + 1;
    if (byte === Byte.OpenBracket || byte === Byte.CloseBracket) inSubset = byte === Byte.OpenBracket;
    else if (byte === Byte.Quote || byte === Byte.Apostrophe) {
      at = input.distanceTo(String.fromCharCode(byte), at + 1, 'DOCTYPE has a quoted text that');
    } else if (byte === Byte.LessThan) {
      if (spells(at, '<!--')) at = input.distanceTo('-->', at + 4, 'DOCTYPE has a comment that') + 2;
      else if (spells(at, '<?')) at = input.distanceTo('?>', at + 2, 'DOCTYPE has a processing instruction that') + 1;
    }
  }
}

function unquote(literal: string): string {
  return literal.slice(1, -1);
}

function publicIdOf(literal: string | undefined): string | undefined {
  return literal && normalizeSpace(unquote(literal));
}

function malformed(what: string): never {
  return fail(Code.NotWellFormed, `this ${what} is malformed`);
}

class DoctypeReader {
  readonly #grammar = new Grammar();

  constructor(
    private readonly dtd: Dtd,
    private readonly text: DtdText,
  ) {}

  read(): void {
    const { dtd, text } = this;
    const frame = text.top;
    const [head, publicLiteral, systemLiteral] = this.#grammar.doctype.exec(frame.text) ?? malformed('DOCTYPE');
    dtd.hasExternalParts = systemLiteral !== undefined;
    if (frame.text[head.length] === '[') {
      frame.at = head.length + 1;
      this.#declarations(']');
      if (trimSpace(frame.text.slice(frame.at)) !== '>') malformed('end of the DOCTYPE');
    }
    if (systemLiteral === undefined) return;
    frame.mark = 0;
    const id = { systemId: unquote(systemLiteral), publicId: publicIdOf(publicLiteral), baseUri: frame.baseUri };
    if (dtd.options.skipsDtd) dtd.skipped ??= 'it may be declared in the external DTD, which was not to be read';
    else if (!dtd.options.subsets?.apply(id, dtd, (alone) => this.#into(alone).#externalSubset(id)))
      this.#externalSubset(id);
  }

  /** A reader for the same document that fills another DTD. */
  #into(dtd: Dtd): DoctypeReader {
    return new DoctypeReader(dtd, new DtdText(dtd, this.text.top));
  }

  #externalSubset(id: ExternalId): void {
    if (this.text.pushExternal(id)) this.#declarations(undefined);
  }

  /** Reads declarations up to `closer`, or with none up to the end of the current entity. */
  #declarations(closer: ']' | undefined): void {
    const { text } = this;
    let openSections = 0;
    for (;;) {
      const frame = text.top;
      const source = frame.text;
      let at = frame.at;
      while (at < source.length && isSpace(source.charCodeAt(at))) at++;
      frame.at = frame.mark = at;
      if (at === source.length) {
        if (openSections > 0 && !frame.isInline) fail(Code.NotWellFormed, 'a conditional section is never closed');
        text.pop();
        if (!frame.isInline) return;
      } else if (source[at] === '%') {
        if (text.pushReference(false)) this.#declarations(undefined);
      } else if (source.startsWith('<!--', at)) checkComment(this.#upTo('-->', 4));
      else if (source.startsWith('<![', at) && frame.isExternal) openSections += this.#conditionalSection();
      else if (source.startsWith('<!', at)) this.#markupDeclaration();
      else if (source.startsWith('<?', at)) splitProcessingInstruction(this.#upTo('?>', 2), this.dtd.options.dialect);
      else if (openSections > 0 && source.startsWith(']]>', at)) {
        frame.at += 3;
        openSections--;
      } else if (source[at] === closer) {
        frame.at++;
        return;
      } else fail(Code.NotWellFormed, 'expected a declaration, such as <!ELEMENT, <!ATTLIST or <!ENTITY');
    }
  }

  #upTo(delimiter: string, openerLength: number): string {
    const frame = this.text.top;
    const start = frame.at + openerLength;
    const end = frame.text.indexOf(delimiter, start);
    if (end < 0) fail(Code.NotWellFormed, `this markup is not closed by ${delimiter}`);
    frame.at = end + delimiter.length;
    return frame.text.slice(start, end);
  }

  /** Returns the number of sections left open: 1 for INCLUDE, and 0 for IGNORE, which is skipped to its end. */
  #conditionalSection(): number {
    const { text } = this;
    text.top.at += 3;
    const keyword = trimSpace(text.readUpTo('['));
    if (keyword === 'INCLUDE') return 1;
    if (keyword !== 'IGNORE') fail(Code.NotWellFormed, 'a conditional section must say INCLUDE or IGNORE');
    const brackets = /<!\[|\]\]>/g;
    for (let depth = 1; depth > 0; ) {
      const frame = text.top;
      brackets.lastIndex = frame.at;
      const bracket = brackets.exec(frame.text)?.[0];
      frame.at = brackets.lastIndex;
      if (bracket) depth += bracket === '<![' ? 1 : -1;
      else if (frame.isInline) text.pop();
      else fail(Code.NotWellFormed, 'this conditional section is never closed');
    }
    return 0;
  }

  #markupDeclaration(): void {
    const frame = this.text.top;
    const isExternal = frame.isExternal || frame.entity !== undefined;
    frame.at += 2;
    const declaration = this.text.readUpTo('>');
    if (declaration.startsWith('ENTITY')) this.#entity(declaration, frame.baseUri, isExternal);
    else if (declaration.startsWith('ATTLIST')) this.#attributeList(declaration, isExternal);
    else if (declaration.startsWith('ELEMENT')) {
      const { name, hasElementContent } = this.#grammar.element(declaration) ?? malformed('element declaration');
      if (hasElementContent) this.dtd.elementContent.add(name);
    } else if (!this.#grammar.notation.test(declaration)) malformed('declaration');
  }

  #entity(declaration: string, baseUri: string, isDeclaredExternally: boolean): void {
    const [, percent, name, value, publicLiteral, systemLiteral, notation] =
      this.#grammar.entity.exec(declaration) ?? malformed('entity declaration');
    if (percent && notation) fail(Code.NotWellFormed, 'a parameter entity cannot be unparsed');
    const text = value === undefined ? undefined : this.text.replacementText(unquote(value));
    const entities = percent ? this.dtd.parameterEntities : this.dtd.generalEntities;
    if (entities.has(name)) return;
    entities.set(name, {
      name,
      text,
      systemId: systemLiteral === undefined ? '' : unquote(systemLiteral),
      publicId: publicIdOf(publicLiteral),
      baseUri,
      isUnparsed: notation !== undefined,
      isDeclaredExternally,
      isOpen: false,
      input: undefined,
    });
  }

  #attributeList(declaration: string, isExternal: boolean): void {
    const { dtd } = this;
    const { attributeList, attributeDefinition } = this.#grammar;
    const [head, element] = attributeList.exec(declaration) ?? malformed('attribute-list declaration');
    const list: AttributeListDeclaration = dtd.attributeLists.get(element) ?? { types: new Map(), defaults: [] };
    dtd.attributeLists.set(element, list);
    let at = head.length;
    for (;;) {
      attributeDefinition.lastIndex = at;
      const definition = attributeDefinition.exec(declaration);
      if (!definition) break;
      at = attributeDefinition.lastIndex;
      const { 1: name, 2: keyword, 3: literal } = definition;
      const value = literal && dtd.normalizeAttribute(unquote(literal), this.text.place, isExternal);
      if (list.types.has(name)) continue;
      const isReference = keyword === 'IDREF' || keyword === 'IDREFS';
      const type = keyword === 'ID' ? AttributeType.Id : isReference ? AttributeType.IdRefs : AttributeType.Other;
      list.types.set(name, keyword === 'CDATA' ? null : type);
      if (literal && !dtd.options.skipsDefaults) list.defaults.push([name, value]);
    }
    if (!isBlank(declaration.slice(at))) malformed('attribute-list declaration');
  }
}

/** Reads a document type declaration, with its internal and external subsets, into `dtd`. */
export function readDoctype(input: Input, dtd: Dtd): void {
  const length = doctypeLength(input);
  const text = new DtdText(dtd, {
    text: input.text(0, length),
    at: 0,
    mark: 0,
    input,
    baseUri: input.uri,
    isExternal: false,
    entity: undefined,
    isInline: false,
  });
  try {
    new DoctypeReader(dtd, text).read();
  } catch (error) {
    throw error instanceof XsltError ? error.at(text.place()) : error;
  }
  input.position += length;
}
