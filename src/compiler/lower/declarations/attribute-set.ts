import { fail } from '../../../diagnostics/error.ts';
import { tokens } from '../../../xml/characters.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr, Unit } from '../../ir/expr.ts';
import { Is, one, optional, typed } from '../../ir/static-type.ts';
import type { Declaration } from '../../xslt/modules.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { focusArguments, focusParameters } from '../compilation.ts';
import { findCycles, groupDeclarations } from '../packages/components.ts';
import { type Package, packageOf } from '../packages/package.ts';
import type { Focus, Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { flattenAttributeSet } from './attribute-set-order.ts';

/** The `xsl:attribute-set` declarations of one name, as a unit of `(item, position, size, context)`. */
export class AttributeSet {
  readonly unit: Unit;
  readonly element: StyleElement;
  /** The sets that its declarations name, once it is lowered. */
  readonly used: AttributeSet[] = [];
  readonly #focus: Focus;

  constructor(
    readonly owner: Package,
    readonly declarations: readonly Declaration[],
  ) {
    const elements = declarations.map(({ element }) => element);
    this.element = elements.findLast((element) => element.attribute('visibility')) ?? elements[0];
    this.#focus = focusParameters(owner.dialect.focusIsAlwaysNode ? one(Is.Node) : optional(Is.Item));
    const label = `attribute set ${lexical(this.element.declaredName)}`;
    this.unit = owner.compilation.unit(label, this.element.span, true, Object.values(this.#focus));
    this.unit.type = typed(Is.Attribute, 0, 2, { pushes: true });
  }

  lower(): void {
    const { owner, unit } = this;
    const parts = this.declarations.map(({ element }) =>
      owner.lowerBody(element, () => {
        const scope = owner.scope(unit, element, this.#focus);
        const used = setsNamedBy(element, owner);
        if (element.flag('streamable') && !used.every((set) => set.element.flag('streamable'))) {
          element.fail('XTSE0730', 'a streamable attribute set can use only streamable ones');
        }
        this.used.push(...used);
        if (owner.dialect.isVersion1) return ir.empty();
        return ir.sequence([lowerAttributeSets(element, scope), lowerSequenceConstructor(element, scope)]);
      }),
    );
    unit.body = owner.dialect.isVersion1 ? owner.lowerBody(this.element, () => this.#flattened()) : ir.sequence(parts);
  }

  #flattened(): Expr {
    const { owner } = this;
    const usedBy = (element: StyleElement): (readonly Declaration[])[] =>
      setsNamedBy(element, owner).map(({ declarations }) => declarations);
    const attributes = flattenAttributeSet(this.declarations, usedBy, owner.dialect.mergesAttributeSetsLikeXsltproc);
    return lowerSequenceConstructor(this.element, owner.scope(this.unit, this.element, this.#focus), attributes);
  }
}

function setsNamedBy(element: StyleElement, owner: Package): AttributeSet[] {
  const attribute = element.standard('use-attribute-sets');
  if (!attribute) return [];
  return tokens(attribute.value).flatMap((token) => {
    const set = element.isName(token) ? owner.attributeSets.get(expanded(element.qname(attribute, token))) : undefined;
    if (!set && owner.dialect.ignoresUnknownKeysAndSets) return [];
    return set ?? fail('XTSE0710', `there is no attribute set named ${token}`, attribute.span);
  });
}

/** The attributes of the sets that an element's `use-attribute-sets` names. */
export function lowerAttributeSets(element: StyleElement, scope: Scope): Expr {
  const sets = setsNamedBy(element, packageOf(scope));
  return ir.sequence(sets.map(({ unit }) => ir.invoke(unit, [...focusArguments(scope), ir.ref(scope.context)])));
}

export function declareAttributeSets(owner: Package): AttributeSet[] {
  const groups = groupDeclarations(owner.declarations('attribute-set'), (element) => expanded(element.declaredName));
  return [...groups].map(([key, namesakes]) => {
    const elements = namesakes.map(({ element }) => element);
    if (elements.length > 1 && elements.some(({ parent }) => parent?.is('override'))) {
      elements[1].fail('XTSE3055', 'an overriding attribute set must be the only one of its name');
    }
    const set = new AttributeSet(owner, namesakes);
    owner.attributeSets.declare(key, set, set.element);
    return set;
  });
}

/** A cycle that only overriding closes has the code of a circularity. */
export function checkAttributeSetCycles(sets: readonly AttributeSet[]): void {
  const refuse =
    (code: string) =>
    ({ element, unit }: AttributeSet) =>
      element.fail(code, `the ${unit.label} uses itself`);
  findCycles(sets, ({ used, owner }) => used.filter((set) => set.owner === owner), refuse('XTSE0720'));
  findCycles(sets, ({ used }) => used, refuse('XTDE0640'));
}
