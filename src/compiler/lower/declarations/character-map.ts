import { fail } from '../../../diagnostics/error.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import type { StyleAttribute, StyleElement } from '../../xslt/style-element.ts';
import { findCycles, groupDeclarations, winner } from '../packages/components.ts';
import type { Package } from '../packages/package.ts';

/** A package's `xsl:character-map` declarations (XSLT 3.0, 26.1). */
export class CharacterMaps {
  readonly #byName = new Map<string, StyleElement>();

  constructor(owner: Package) {
    const declarations = owner.declarations('character-map');
    for (const [key, namesakes] of groupDeclarations(declarations, (element) => expanded(element.declaredName))) {
      this.#byName.set(key, winner(namesakes, 'XTSE1580').element);
    }
    findCycles(
      declarations.map(({ element }) => element),
      (element) => this.#named(element.attribute('use-character-maps'), element),
      (element) => element.fail('XTSE1600', `the character map ${lexical(element.declaredName)} uses itself`),
    );
  }

  /** The mappings of the maps that a `use-character-maps` attribute names. */
  combined(attribute: StyleAttribute | undefined, element: StyleElement): Record<string, string> {
    const mappings: Record<string, string> = {};
    for (const map of this.#named(attribute, element)) {
      Object.assign(mappings, this.combined(map.attribute('use-character-maps'), map));
      for (const each of map.elements('output-character')) {
        mappings[each.required('character').value] = each.required('string').value;
      }
    }
    return mappings;
  }

  #named(attribute: StyleAttribute | undefined, element: StyleElement): StyleElement[] {
    return element
      .qnames(attribute)
      .map(
        (name) =>
          this.#byName.get(expanded(name)) ??
          fail('XTSE1590', `there is no character map named ${lexical(name)}`, attribute?.span),
      );
  }
}
