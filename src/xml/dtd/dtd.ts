import { Code } from '../../diagnostics/codes.ts';
import { type Diagnostic, fail, XsltError } from '../../diagnostics/error.ts';
import type { Place } from '../../diagnostics/span.ts';
import { isNCName } from '../characters.ts';
import type { AttributeType, Resource } from '../events.ts';
import type { Input } from '../input.ts';
import type { ExpansionBudget } from '../limits.ts';
import { BARE_AMPERSAND, characterOf } from '../references.ts';
import { undeclaredEntityCure } from './html-entities.ts';

export interface ExternalId {
  readonly systemId: string;
  readonly publicId: string | undefined;
  /** The base URI of the declaration. */
  readonly baseUri: string;
}

export interface Entity extends ExternalId {
  readonly name: string;
  /** The replacement text of an internal entity. */
  readonly text: string | undefined;
  readonly isUnparsed: boolean;
  readonly isDeclaredExternally: boolean;
  isOpen: boolean;
  /** `text` as the parser reads it, made on first use. */
  input: Input | undefined;
}

/** The attributes declared for one element. */
export interface AttributeListDeclaration {
  /** Null for CDATA, the one type in which spaces do not collapse. */
  readonly types: Map<string, AttributeType | null>;
  readonly defaults: [name: string, value: string][];
}

interface DtdOptions extends Pick<Resource, 'resolveEntity' | 'skipsDtd' | 'skipsDefaults' | 'subsets' | 'dialect'> {
  readonly warn?: (diagnostic: Diagnostic) => void;
}

const PREDEFINED: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** What a processor that does not validate keeps of a document type definition. */
export class Dtd {
  readonly generalEntities = new Map<string, Entity>();
  readonly parameterEntities = new Map<string, Entity>();
  readonly attributeLists = new Map<string, AttributeListDeclaration>();
  /** The elements that are declared to hold only elements. */
  readonly elementContent = new Set<string>();
  /** The catalogs that the document names in `oasis-xml-catalog` instructions, as written there. */
  readonly catalogs: string[] = [];
  isStandalone = false;
  isXml11 = false;
  /** With an external subset or parameter entities, an undeclared entity breaks only validity (XML 1.0, 4.1). */
  hasExternalParts = false;
  /** Why a part of the DTD was not read, if one was not. */
  skipped: string | undefined;
  readonly #warned = new Set<string>();

  constructor(
    readonly budget: ExpansionBudget,
    readonly options: DtdOptions,
  ) {}

  open({ systemId, publicId, baseUri }: ExternalId): Resource {
    const { resolveEntity } = this.options;
    if (!resolveEntity) fail(Code.Unreadable, `cannot read ${systemId}: external entities are not available`);
    return resolveEntity(systemId, publicId, baseUri, this.catalogs);
  }

  warn(code: string, message: string, place: () => Place, notes: readonly string[] = []): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.options.warn?.({ severity: 'warning', code, message, place: place(), notes });
  }

  /** The parsed entity that a reference names; undefined, with a warning, if the reference is to be left out. */
  parsedEntity(name: string, place: () => Place, inExternalPart = false): Entity | undefined {
    const entity = this.generalEntities.get(name);
    if (!entity) return this.#undeclared(name, place, inExternalPart);
    if (entity.isUnparsed) fail(Code.NotWellFormed, `the entity ${name} is unparsed, so it cannot be referred to`);
    if (this.isStandalone && entity.isDeclaredExternally && !inExternalPart) {
      fail(Code.NotWellFormed, `the document says standalone="yes", but ${name} is declared outside it`);
    }
    return entity;
  }

  /** Replaces the references and whitespace in an attribute's value (XML 1.0, 3.3.3). */
  normalizeAttribute(value: string, place: () => Place, inExternalPart = false): string {
    return value.replace(/[\t\n\r<]|&(?:([^\s&;]+);)?/g, (match, name: string | undefined) => {
      if (match === '<') fail(Code.NotWellFormed, "a < in an attribute's value must be written &lt;");
      if (match === '&') fail(Code.NotWellFormed, BARE_AMPERSAND);
      if (name === undefined) return ' ';
      if (name[0] === '#') return characterOf(name, this.isXml11);
      if (Object.hasOwn(PREDEFINED, name)) return PREDEFINED[name];
      const entity = this.parsedEntity(name, place, inExternalPart);
      if (!entity) return '';
      if (entity.text === undefined)
        fail(Code.NotWellFormed, `an attribute cannot refer to the external entity ${name}`);
      this.budget.spend(entity.text.length);
      this.budget.enter(entity);
      const text = this.normalizeAttribute(entity.text, place, inExternalPart);
      this.budget.leave(entity);
      return text;
    });
  }

  #undeclared(name: string, place: () => Place, inExternalPart: boolean): undefined {
    if (!isNCName(name)) fail(Code.NotWellFormed, BARE_AMPERSAND);
    const message = `the entity &${name}; is not declared`;
    const cure = undeclaredEntityCure(name, this.generalEntities.keys());
    if (this.skipped || !this.hasExternalParts || (this.isStandalone && !inExternalPart)) {
      throw new XsltError(Code.NotWellFormed, message).note(this.skipped).note(cure);
    }
    this.warn(Code.UndeclaredEntity, `${message}, and is left out`, place, [cure]);
  }
}
