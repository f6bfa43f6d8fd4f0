import { expanded } from '../../xml/names.ts';
import { ContentModel } from '../content/content-model.ts';
import type { SchemaXPath } from '../xpath.ts';
import { BUILT_IN_TYPES } from './built-in-types.ts';
import type { AttributeDeclaration, ElementDeclaration } from './declarations.ts';
import { type ExpandedName, SchemaNames } from './names.ts';
import { elementContentOf, type SchemaType } from './types.ts';

/**
 * The components of a set of schema documents. It depends on no `NameTable`, so it can serve any number of runs.
 * Section numbers in src/schema refer to XML Schema 1.1 Part 1, unless they say Part 2.
 */
export class Schema {
  readonly names = new SchemaNames();
  /** Every type, named or not, by its id. */
  readonly types: SchemaType[] = [...BUILT_IN_TYPES.values()];
  /** By `Q{uri}local`, the built-in ones included. */
  readonly namedTypes = new Map(this.types.map((type) => [expanded(type.name as ExpandedName), type]));
  /** Every element declaration, global or local. */
  readonly elements: ElementDeclaration[] = [];
  readonly targetNamespaces = new Set<string>();
  readonly #models: ContentModel[] = [];

  constructor(readonly xpath: SchemaXPath) {}

  type(name: ExpandedName): SchemaType | undefined {
    return this.namedTypes.get(expanded(name));
  }

  globalElement(name: ExpandedName): ElementDeclaration | undefined {
    return this.names.find(name).element;
  }

  globalAttribute(name: ExpandedName): AttributeDeclaration | undefined {
    return this.names.find(name).attribute;
  }

  globalElements(): ElementDeclaration[] {
    return this.elements.filter((declaration) => declaration.name.element === declaration);
  }

  /** Undefined for a type that allows no child elements. */
  contentModel(type: SchemaType): ContentModel | undefined {
    const content = elementContentOf(type);
    if (content) this.#models[type.id] ??= new ContentModel(content.particle, content.open);
    return this.#models[type.id];
  }

  /** The type that a complex type, or else one of its bases, declares for children of a name (3.4.4.1). */
  locallyDeclaredType(parent: SchemaType, name: ExpandedName): SchemaType | undefined {
    const own = this.contentModel(parent)?.declarations.get(this.names.find(name));
    return own?.type ?? (parent.base && this.locallyDeclaredType(parent.base, name));
  }
}
