import { Kind } from '../../tree/kind.ts';
import type { Tree } from '../../tree/tree.ts';
import { XSLT_NAMESPACE } from '../../xml/namespaces.ts';

enum Interest {
  Unknown,
  None,
  Overriding,
  Mode,
  Escaping,
  Static,
}

/** Finds out which parts of XSLT a stylesheet uses from the names in its trees, without reading its declarations. */
export class Survey {
  /**
   * The local names of the XSLT elements that occur; `#current` and `disable-output-escaping` if an attribute may say
   * so; and `#overriding-callee` if `xsl:apply-imports` or `xsl:next-match` occurs outside an unnamed template rule.
   */
  readonly features = new Set<string>();
  /** For each table of names, what each tag means to the survey, once a node with it has been met. */
  readonly #interests = new Map<object, Uint8Array>();

  /** Adds the features of a declaration. Tells whether it may have a `use-when` or a shadow attribute in it. */
  add(tree: Tree, declaration: number, isOnlyRule: boolean): boolean {
    const { features } = this;
    const { tag } = tree;
    let interests = this.#interestsFor(tree, 0);
    let isStatic = false;
    for (let node = declaration, end = tree.after[declaration]; node < end; node++) {
      if (interests[tag[node]] === Interest.None) continue;
      interests = this.#interestsFor(tree, tag[node]);
      interests[tag[node]] ||= this.#meet(tree, node);
      const interest = interests[tag[node]];
      if (interest === Interest.Static) isStatic = true;
      else if (interest === Interest.Overriding && !isOnlyRule) features.add('#overriding-callee');
      else if (interest === Interest.Mode && tree.ownText(node).includes('#current')) features.add('#current');
      else if (interest === Interest.Escaping && /yes|true|1/.test(tree.ownText(node))) {
        features.add('disable-output-escaping');
      }
    }
    return isStatic;
  }

  #interestsFor({ names }: Tree, tag: number): Uint8Array {
    const known = this.#interests.get(names);
    if (known && tag < known.length) return known;
    const interests = new Uint8Array(2 * tag + 1024);
    if (known) interests.set(known);
    this.#interests.set(names, interests);
    return interests;
  }

  /** Classifies a tag, when the first node that has it is met. */
  #meet(tree: Tree, node: number): Interest {
    const { uri, local } = tree.name(node);
    if (tree.kind(node) === Kind.Element && uri === XSLT_NAMESPACE) {
      this.features.add(local);
      return local === 'apply-imports' || local === 'next-match' ? Interest.Overriding : Interest.None;
    }
    if (tree.kind(node) !== Kind.Attribute) return Interest.None;
    if (local === '_mode') this.features.add('#current');
    if (local === '_disable-output-escaping') this.features.add('disable-output-escaping');
    if (local === 'use-when' || local.startsWith('_')) return Interest.Static;
    return local === 'mode' ? Interest.Mode : local === 'disable-output-escaping' ? Interest.Escaping : Interest.None;
  }
}
