import { encodeUtf8 } from '../../bytes/utf8.ts';
import { Code } from '../../diagnostics/codes.ts';
import { fail, XsltError } from '../../diagnostics/error.ts';
import type { Place } from '../../diagnostics/span.ts';
import { isNCName } from '../characters.ts';
import { openEntity } from '../declaration.ts';
import type { Resource } from '../events.ts';
import type { Input } from '../input.ts';
import { BARE_AMPERSAND, characterOf } from '../references.ts';
import type { Dtd, Entity, ExternalId } from './dtd.ts';

/** The text of a subset or a parameter entity, and how far it has been read. */
export interface Frame {
  readonly text: string;
  at: number;
  /** The start of the declaration that is being read, which errors point at. */
  mark: number;
  /** The file that holds `text`, from its position on. Undefined for an internal entity. */
  readonly input: Input | undefined;
  readonly baseUri: string;
  /** True in the external subset or an external parameter entity, where references may occur inside declarations. */
  readonly isExternal: boolean;
  readonly entity: Entity | undefined;
  /** True if the entity was referred to inside a declaration, which therefore continues after the entity ends. */
  readonly isInline: boolean;
}

const REFERENCE = /%([^\s%;"'<>]+);/y;
const DECLARATION_PIECE = /(?:[^"'%>[]+|"[^"]*"|'[^']*'|%(?=\s))*/y;

/** A DTD's text as a stack of the parameter entities that are open in it. */
export class DtdText {
  readonly #frames: Frame[];

  constructor(
    private readonly dtd: Dtd,
    doctype: Frame,
  ) {
    this.#frames = [doctype];
  }

  get top(): Frame {
    return this.#frames[this.#frames.length - 1];
  }

  readonly place = (): Place => {
    const { input, text, mark } = this.#frames.findLast((frame) => frame.input) as Frame & { input: Input };
    return input.placeAt(input.position + encodeUtf8(text.slice(0, mark)).length);
  };

  /** Opens the external subset or an external parameter entity. False, with a warning, if it is missing or remote. */
  pushExternal(id: ExternalId, entity?: Entity, isInline = false): boolean {
    const resource = this.#open(id);
    if (!resource) return false;
    try {
      const input = openEntity(resource, this.dtd.isXml11);
      input.readToEnd();
      const text = input.text(0, input.end - input.position);
      this.dtd.budget.countExternal(resource.uri, text.length);
      if (entity) this.dtd.budget.enter(entity);
      this.#frames.push({ text, at: 0, mark: 0, input, baseUri: resource.uri, isExternal: true, entity, isInline });
      return true;
    } finally {
      resource.source.close?.();
    }
  }

  /** Reads the reference that comes next and opens its entity. False if there is nothing to read. */
  pushReference(isInline: boolean): boolean {
    const frame = this.top;
    REFERENCE.lastIndex = frame.at;
    const name = REFERENCE.exec(frame.text)?.[1];
    frame.at = REFERENCE.lastIndex;
    return this.#pushEntity(name, isInline);
  }

  pop(): void {
    const entity = this.#frames.pop()?.entity;
    if (entity) this.dtd.budget.leave(entity);
  }

  /** Reads up to and including `closer`, and returns what came before it with parameter entities replaced. */
  readUpTo(closer: '>' | '['): string {
    let text = '';
    for (;;) {
      const frame = this.top;
      DECLARATION_PIECE.lastIndex = frame.at;
      DECLARATION_PIECE.test(frame.text);
      text += frame.text.slice(frame.at, DECLARATION_PIECE.lastIndex);
      frame.at = DECLARATION_PIECE.lastIndex;
      const next = frame.text[frame.at];
      if (next === closer) {
        frame.at++;
        return text;
      }
      if (next === '%') this.pushReference(true);
      else if (next === undefined && frame.isInline) this.pop();
      else fail(Code.NotWellFormed, `this declaration is not closed by ${closer}`);
      text += ' ';
    }
  }

  /** The replacement text for an entity's literal value (XML 1.0, 4.5). */
  replacementText(value: string): string {
    return value.replace(/([%&])(?:([^\s%&;]+);)?/g, (reference, sign: string, name: string | undefined) => {
      if (sign === '&') {
        if (name?.[0] === '#') return characterOf(name, this.dtd.isXml11);
        return name && isNCName(name) ? reference : fail(Code.NotWellFormed, BARE_AMPERSAND);
      }
      if (!this.#pushEntity(name, true)) return '';
      const text = this.replacementText(this.top.text);
      this.pop();
      return text;
    });
  }

  #pushEntity(name: string | undefined, isInline: boolean): boolean {
    const { dtd } = this;
    const { baseUri, isExternal } = this.top;
    const entity = name === undefined ? undefined : dtd.parameterEntities.get(name);
    if (!entity && !isNCName(name ?? '')) fail(Code.NotWellFormed, 'a % must begin a reference such as %name;');
    if (isInline && !isExternal) {
      fail(Code.NotWellFormed, 'in the internal subset, a parameter entity cannot be used inside a declaration');
    }
    dtd.hasExternalParts = true;
    if (!entity) {
      const message = `the parameter entity %${name}; is not declared`;
      if (dtd.isStandalone && !isExternal) fail(Code.NotWellFormed, message);
      dtd.warn(Code.UndeclaredEntity, message, this.place);
      return false;
    }
    if (entity.text === undefined) return this.pushExternal(entity, entity, isInline);
    dtd.budget.spend(entity.text.length);
    dtd.budget.enter(entity);
    this.#frames.push({ text: entity.text, at: 0, mark: 0, input: undefined, baseUri, isExternal, entity, isInline });
    return true;
  }

  #open(id: ExternalId): Resource | undefined {
    try {
      return this.dtd.open(id);
    } catch (error) {
      if (!(error instanceof XsltError) || error.code === Code.Refused) throw error;
      this.dtd.skipped ??= `it may be declared in the DTD, which was skipped: ${error.message}`;
      this.dtd.warn(error.code, `the DTD is skipped: ${error.message}`, this.place, error.notes);
      return undefined;
    }
  }
}
