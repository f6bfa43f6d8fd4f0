import { quoted } from '../../xdm/describe.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import type { IdentityConstraint, IdentityPath, NameTest } from '../components/declarations.ts';
import type { ExpandedName } from '../components/names.ts';
import type { SimpleType } from '../components/types.ts';
import { keyOf } from '../values/comparison.ts';
import { parseValue } from '../values/parse-value.ts';
import { Fault, type SimpleValue } from '../values/simple-value.ts';
import { KeyTables, type Reference } from './key-tables.ts';
import type { OpenElement } from './open-element.ts';
import type { Problems } from './problem.ts';

/** A constraint of an open element. */
interface Scope {
  readonly constraint: IdentityConstraint;
  readonly depth: number;
  /** For a keyref, the references whose keys have not been found yet. */
  readonly references: Reference[];
}

/** An open element that a selector has picked, and the values of its fields so far. */
interface Target {
  readonly scope: Scope;
  readonly depth: number;
  readonly values: (SimpleValue | undefined)[];
  readonly isFound: boolean[];
  /** Whether a problem has been reported that makes its values meaningless. */
  isSpoilt: boolean;
}

/** An open element whose text is the value of a field. */
interface Field {
  readonly target: Target;
  readonly index: number;
  readonly depth: number;
}

function passes({ uri, local }: NameTest, name: ExpandedName): boolean {
  return (local === undefined || local === name.local) && (uri === undefined || uri === name.uri);
}

/** Whether a path leads to an element from the one that is `distance` levels above it. */
function leadsTo({ isDeep, steps }: IdentityPath, element: OpenElement, distance: number): boolean {
  if (isDeep ? distance < steps.length : distance !== steps.length) return false;
  let at = element;
  for (let i = steps.length - 1; i >= 0; i--, at = at.parent as OpenElement)
    if (!passes(steps[i], at.name)) return false;
  return true;
}

/** Checks `xs:unique`, `xs:key` and `xs:keyref` as the elements go by (3.11.4). It is not shown skipped elements. */
export class Identities {
  readonly #scopes: Scope[] = [];
  readonly #targets: Target[] = [];
  readonly #fields: Field[] = [];
  readonly #tables = new KeyTables();

  constructor(private readonly problems: Problems) {}

  get isActive(): boolean {
    return this.#scopes.length > 0;
  }

  /** True if the element's value will be needed at its end. */
  startElement(element: OpenElement, attributes: AttributeList, depth: number): boolean {
    for (const constraint of element.declaration?.identityConstraints ?? [])
      this.#scopes.push({ constraint, depth, references: [] });
    for (const scope of this.#scopes) {
      if (!scope.constraint.selector.some((path) => leadsTo(path, element, depth - scope.depth))) continue;
      this.#targets.push({ scope, depth, values: [], isFound: [], isSpoilt: false });
    }
    for (const target of this.#targets) {
      const { fields } = target.scope.constraint;
      for (let index = 0; index < fields.length; index++) {
        const paths = fields[index].paths.filter((path) => leadsTo(path, element, depth - target.depth));
        if (paths.length > 0) this.#matchField({ target, index, depth }, paths, element, attributes);
      }
    }
    return this.#fields.at(-1)?.depth === depth;
  }

  endElement(element: OpenElement, value: SimpleValue | undefined, depth: number): void {
    while (this.#fields.at(-1)?.depth === depth) {
      const { target, index } = this.#fields.pop() as Field;
      target.values[index] = value;
      target.isSpoilt ||= !value && !element.isNil;
    }
    while (this.#targets.at(-1)?.depth === depth) this.#endTarget(this.#targets.pop() as Target, element);
    while (this.#scopes.at(-1)?.depth === depth) {
      const { constraint, references } = this.#scopes.pop() as Scope;
      const key = constraint.referenced as IdentityConstraint;
      for (const reference of references) {
        if (this.#tables.has(depth, key, reference.key)) continue;
        this.problems.report(
          'cvc-identity-constraint.4.3',
          `the keyref ${constraint.name.local} refers to ${reference.text}, which no ${key.name.local} has`,
          reference,
        );
      }
    }
    this.#tables.close(depth, (key) => this.#scopes.some(({ constraint }) => constraint.referenced === key));
  }

  #matchField(field: Field, paths: readonly IdentityPath[], element: OpenElement, attributes: AttributeList): void {
    const { target, index } = field;
    const { category } = target.scope.constraint;
    if (paths.some((path) => !path.attribute) && this.#claim(field, element)) {
      if (!element.plan.text) this.#spoil(field, '3', `selects ${element.tag}, which has no simple value`, element);
      else if (category === 'key' && element.declaration?.isNillable)
        this.#spoil(field, '4.2.3', `selects ${element.tag}, which is nillable`, element);
      else this.#fields.push(field);
    }
    const isSelected = (name: ExpandedName): boolean =>
      paths.some(({ attribute }) => attribute && passes(attribute, name));
    const take = (type: SimpleType | undefined, text: string, namespaces: NamespaceScope): void => {
      const value = type && this.#claim(field, element) ? parseValue(type, text, namespaces) : undefined;
      if (value instanceof Fault) target.isSpoilt = true;
      else if (value) target.values[index] = value;
    };
    for (let i = 0; i < attributes.count; i++) {
      if (isSelected(attributes.names[i])) take(element.attributeTypes[i], attributes.value(i), element.scope);
    }
    for (const { name, type, constraint } of element.defaults) {
      if (constraint && isSelected(name)) take(type, constraint.text, constraint.namespaces);
    }
  }

  /** False if the field has selected another node already. */
  #claim(field: Field, element: OpenElement): boolean {
    const { isFound } = field.target;
    const isFirst = !isFound[field.index];
    isFound[field.index] = true;
    if (!isFirst) this.#spoil(field, '3', 'selects more than one node', element);
    return isFirst;
  }

  #spoil(
    { target, index }: Pick<Field, 'target' | 'index'>,
    clause: string,
    fault: string,
    element: OpenElement,
  ): void {
    const { category, name, fields } = target.scope.constraint;
    const message = `the field ${fields[index].text} of the ${category} ${name.local} ${fault}`;
    if (!target.isSpoilt) this.problems.report(`cvc-identity-constraint.${clause}`, message, element);
    target.isSpoilt = true;
  }

  #endTarget(target: Target, element: OpenElement): void {
    const { constraint, depth, references } = target.scope;
    const { category, fields, referenced, name } = constraint;
    const missing = fields.findIndex((_, index) => !target.values[index]);
    if (missing >= 0 && category === 'key')
      this.#spoil({ target, index: missing }, '4.2.1', `is missing from ${element.tag}`, element);
    if (missing >= 0 || target.isSpoilt) return;
    const values = target.values as SimpleValue[];
    const key = values.length === 1 ? keyOf(values[0]) : values.map(keyOf).join('\ufffe');
    const describe = (): string => values.map(({ text }) => quoted(text)).join(', ');
    if (referenced) {
      if (this.#tables.hasOwn(depth, referenced, key)) return;
      references.push({ key, text: describe(), offset: element.offset, length: element.length });
      this.problems.listener.mayReturnTo?.(element.offset);
    } else if (!this.#tables.add(depth, constraint, key, element.serial)) {
      const message = `${element.tag} repeats ${describe()}, which the ${category} ${name.local} allows only once`;
      this.problems.report(`cvc-identity-constraint.${category === 'key' ? '4.2.2' : '4.1'}`, message, element);
    }
  }
}
