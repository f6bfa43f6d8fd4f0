import { Fault } from '../../diagnostics/codes.ts';
import { fail, XsltError } from '../../diagnostics/error.ts';
import { tokens } from '../../xml/characters.ts';
import {
  attributeOf,
  type Content,
  childrenOf,
  type Element,
  indexBy,
  isAbstract,
  isElement,
  referredTo,
  tokenOf,
  type Written,
} from './element.ts';
import { Budget, checkNesting } from './limits.ts';
import { withArguments, withVariablesRenamed } from './substitution.ts';

export function isVariable({ kind, name }: Element): boolean {
  return kind === 'let' || (kind === 'xsl' && name.local === 'variable');
}

export function variablesOf({ children }: Element): Element[] {
  return children.filter(isElement).filter(isVariable);
}

/**
 * Spells patterns out, so that each stands by itself (ISO 19757-3, 6.2): nothing in it is abstract, and each assertion
 * holds the diagnostics and properties that it refers to.
 */
export class Patterns {
  readonly #budget = new Budget();
  readonly #abstractPatterns: Map<string, Element>;
  /**
   * The abstract rules of all patterns. Real schemas extend those of other patterns, although the standard forbids it.
   */
  readonly #sharedRules = new Map<string, Element>();
  readonly #details: Record<'diagnostics' | 'properties', Map<string, Element>>;
  readonly #globalNames: Set<string>;

  /** `globalNames` are those of the variables that the schema and the phase declare. */
  constructor(schema: Element, globalNames: Iterable<string>) {
    const grandchildren = (...kinds: string[]): Element[] =>
      childrenOf(schema, ...kinds).flatMap((child) => childrenOf(child, 'rule', 'diagnostic', 'property'));
    this.#abstractPatterns = indexBy('id', childrenOf(schema, 'pattern', 'group').filter(isAbstract));
    for (const rule of grandchildren('rules', 'pattern', 'group').filter(isAbstract).reverse()) {
      this.#sharedRules.set(tokenOf(rule, 'id') as string, rule);
    }
    this.#details = {
      diagnostics: indexBy('id', grandchildren('diagnostics')),
      properties: indexBy('id', grandchildren('properties')),
    };
    this.#globalNames = new Set(globalNames);
  }

  spellOut(pattern: Element): Element {
    const isA = attributeOf(pattern, 'is-a');
    return this.#withOwnNames(isA ? this.#instance(pattern, isA) : this.#resolved(pattern));
  }

  #instance(pattern: Element, isA: Written): Element {
    const model = referredTo(isA, this.#abstractPatterns, 'abstract pattern');
    const [rule] = childrenOf(pattern, 'rule');
    if (rule)
      fail(Fault.Syntax, 'a pattern with is-a has the rules of the abstract pattern, and none of its own', rule.span);
    const values = new Map<string, Written>();
    for (const parameter of [...childrenOf(model, 'param'), ...childrenOf(pattern, 'param')]) {
      const value = attributeOf(parameter, 'value');
      if (value) values.set(tokenOf(parameter, 'name') as string, value);
    }
    const { attributes, children } = withArguments(this.#resolved(model), values, this.#budget);
    return {
      ...pattern,
      attributes: [...pattern.attributes, ...attributes.filter(({ name }) => name.local === 'documents')],
      children: [...pattern.children, ...children],
    };
  }

  #resolved(pattern: Element): Element {
    const own = indexBy('id', childrenOf(pattern, 'rule').filter(isAbstract));
    const children = pattern.children.flatMap((child): Content[] => {
      if (!isElement(child) || child.kind !== 'rule') return [child];
      if (isAbstract(child)) return [];
      if (!attributeOf(child, 'context'))
        fail(Fault.Syntax, 'a rule needs the attribute context, unless it is abstract', child.span);
      return [{ ...child, children: this.#contentOf(child, own, []) }];
    });
    return { ...pattern, children };
  }

  /** `path` holds the rules whose `extends` have led here. */
  #contentOf(rule: Element, own: ReadonlyMap<string, Element>, path: readonly Element[]): Element[] {
    checkNesting(path.length, rule.span);
    indexBy('name', variablesOf(rule));
    return rule.children.filter(isElement).flatMap((child) => {
      this.#budget.addElement(child.span);
      if (child.kind !== 'extends') return [this.#withDetails(child)];
      const reference = attributeOf(child, 'rule') as Written;
      const base =
        own.get(tokenOf(child, 'rule') as string) ?? referredTo(reference, this.#sharedRules, 'abstract rule');
      if (base === rule || path.includes(base)) {
        throw new XsltError(Fault.Reference, `the rule "${reference.value}" extends itself`, reference.span);
      }
      return this.#contentOf(base, own, [...path, rule]);
    });
  }

  #withDetails(element: Element): Element {
    if (element.kind === 'xsl') {
      this.#budget.addElement(element.span);
      return {
        ...element,
        children: element.children.map((child) => (isElement(child) ? this.#withDetails(child) : child)),
      };
    }
    const named = (list: 'diagnostics' | 'properties', what: string): Element[] => {
      const references = attributeOf(element, list);
      if (!references || (element.kind !== 'assert' && element.kind !== 'report')) return [];
      return tokens(references.value).map((value) => referredTo({ ...references, value }, this.#details[list], what));
    };
    const details = [...named('diagnostics', 'diagnostic'), ...named('properties', 'property')];
    return details.length === 0 ? element : { ...element, children: [...element.children, ...details] };
  }

  /** A rule's context may use its pattern's variables, so these become global. One whose name is taken is renamed. */
  #withOwnNames(pattern: Element): Element {
    const taken = this.#globalNames;
    const renamed = new Map<string, string>();
    const names = [...indexBy('name', variablesOf(pattern)).keys()];
    for (const name of names) if (taken.has(name)) renamed.set(name, `${name}·${taken.size}`);
    for (const name of names) taken.add(renamed.get(name) ?? name);
    return renamed.size === 0 ? pattern : withVariablesRenamed(pattern, renamed, this.#budget);
  }
}
