import { fail } from '../../../diagnostics/error.ts';
import { tokens } from '../../../xml/characters.ts';
import { expanded, lexical } from '../../../xml/names.ts';
import * as ir from '../../ir/build.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, one, optional, typed } from '../../ir/static-type.ts';
import type { Declaration } from '../../xslt/declaration.ts';
import type { StyleElement } from '../../xslt/style-element.ts';
import { focusArguments, focusParameters } from '../compilation.ts';
import type { DeclaredUnit } from '../declared-unit.ts';
import { findCycles, groupByName } from '../packages/components.ts';
import { type Package, packageOf } from '../packages/package.ts';
import type { Focus, Scope } from '../scope.ts';
import { lowerSequenceConstructor } from '../sequence-constructor.ts';
import { flattenAttributeSet } from './attribute-set-order.ts';

/** The `xsl:attribute-set` declarations of one name, as a unit of `(item, position, size, context)`. */
export class AttributeSet {
  readonly unit: DeclaredUnit;
  readonly element: StyleElement;
  readonly #used: AttributeSet[] = [];
  readonly #focus: Focus;

  constructor(
    readonly owner: Package,
    readonly declarations: readonly Declaration[],
  ) {
    const { element, heading } = chiefOf(declarations);
    this.element = element;
    this.#focus = focusParameters(owner.dialect.focusIsAlwaysNode ? one(Is.Node) : optional(Is.Item));
    const label = `attribute set ${lexical(this.element.declaredName)}`;
    const isChecked = declarations.some((each) => each.isChecked);
    const before = Object.values(this.#focus);
    const shape = { label, span: element.span, pushes: true, before, isOpaque: owner.isOpaque, isChecked };
    this.unit = owner.compilation.declare(owner.unitId('attribute-set', heading.name as string), shape, () => {
      owner.compilation.consult(`attribute-set ${heading.name}`);
      return this.#lower();
    });
    this.unit.type = typed(Is.Attribute, 0, 2, { pushes: true });
  }

  /** The sets that its declarations name. */
  get used(): readonly AttributeSet[] {
    this.unit.lower();
    return this.#used;
  }

  #lower(): Expr {
    const { owner, unit } = this;
    const parts = this.declarations.map(({ element }) =>
      owner.lowerBody(element, () => {
        const scope = owner.scope(unit, element, this.#focus);
        const used = setsNamedBy(element, owner);
        if (element.flag('streamable') && !used.every((set) => set.element.flag('streamable'))) {
          element.fail('XTSE0730', 'a streamable attribute set can use only streamable ones');
        }
        this.#used.push(...used);
        if (owner.dialect.isVersion1) return ir.empty();
        return ir.sequence([lowerAttributeSets(element, scope), lowerSequenceConstructor(element, scope)]);
      }),
    );
    return owner.dialect.isVersion1 ? owner.lowerBody(this.element, () => this.#flattened()) : ir.sequence(parts);
  }

  #flattened(): Expr {
    const { owner } = this;
    const usedBy = (element: StyleElement): (readonly Declaration[])[] =>
      setsNamedBy(element, owner).map(({ declarations }) => declarations);
    const attributes = flattenAttributeSet(this.declarations, usedBy, owner.dialect.mergesAttributeSetsLikeXsltproc);
    return lowerSequenceConstructor(this.element, owner.scope(this.unit, this.element, this.#focus), attributes);
  }
}

/** The declaration that says how visible a set is. */
function chiefOf(declarations: readonly Declaration[]): Declaration {
  return declarations.findLast(({ heading }) => heading.visibility) ?? declarations[0];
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

/** Declares the attribute sets, and returns those that must be checked now. */
export function declareAttributeSets(owner: Package): AttributeSet[] {
  return [...groupByName(owner.declarations('attribute-set'))].flatMap(([key, namesakes]) => {
    if (namesakes.length > 1 && namesakes.some(({ heading }) => heading.overrides)) {
      namesakes[1].element.fail('XTSE3055', 'an overriding attribute set must be the only one of its name');
    }
    const { own } = owner.attributeSets.declare(key, () => new AttributeSet(owner, namesakes), chiefOf(namesakes));
    return namesakes.some(({ isChecked }) => isChecked) ? own.value : [];
  });
}

/**
 * Refuses attribute sets that use themselves. A cycle through several packages, which only overriding can close, gets
 * the code of a circularity.
 */
export function checkAttributeSetCycles(sets: readonly AttributeSet[]): void {
  const refuse =
    (code: string) =>
    ({ element, unit }: AttributeSet) =>
      element.fail(code, `the ${unit.label} uses itself`);
  findCycles(sets, ({ used, owner }) => used.filter((set) => set.owner === owner), refuse('XTSE0720'));
  findCycles(sets, ({ used }) => used, refuse('XTDE0640'));
}
