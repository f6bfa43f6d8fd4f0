import { quoted } from '../../xdm/describe.ts';
import type { Name } from '../../xml/names.ts';
import type { ValueConstraint } from '../components/declarations.ts';
import type { SchemaName } from '../components/names.ts';
import type { Schema } from '../components/schema.ts';
import type { SimpleType } from '../components/types.ts';
import { keyOf } from '../values/comparison.ts';
import { constraintKey, parseValue } from '../values/parse-value.ts';
import { Fault, type SimpleValue } from '../values/simple-value.ts';
import { Ids } from './ids.ts';
import type { OpenElement } from './open-element.ts';
import { type ProblemListener, Problems, type Where } from './problem.ts';
import { TypePlans } from './type-plan.ts';

/** Where a value occurs: in an attribute or, if `attribute` is undefined, as the text of an element. */
export interface Occurrence {
  readonly element: OpenElement;
  readonly attribute: string | undefined;
  readonly where: Where;
}

/** What the parts of one validation share. */
export class ValidationContext {
  readonly plans: TypePlans;
  readonly problems: Problems;
  readonly ids: Ids;
  /** A cache of the schema's names, indexed by the codes of the document's names. */
  readonly #names: (SchemaName | undefined)[] = [];

  constructor(
    readonly schema: Schema,
    listener: ProblemListener,
    private readonly checksIds: boolean,
  ) {
    this.plans = TypePlans.of(schema);
    this.problems = new Problems(listener);
    this.ids = new Ids(this.problems);
  }

  nameOf(name: Name): SchemaName {
    return (name.code < this.#names.length && this.#names[name.code]) || this.#lookUp(name);
  }

  /** The value of a text, if it is valid. Otherwise that is reported. */
  check(
    type: SimpleType,
    text: string,
    constraint: ValueConstraint | undefined,
    occurrence: Occurrence,
    isDefault = false,
  ): SimpleValue | undefined {
    const { element, attribute, where } = occurrence;
    const value = parseValue(type, text, isDefault && constraint ? constraint.namespaces : element.scope);
    const found = (): string => `${attribute ? `the attribute ${attribute} of ` : ''}${element.tag} is ${quoted(text)}`;
    if (value instanceof Fault) {
      this.problems.report(value.code, `${found()}: expected ${value.expected}`, where, value.hint);
      return undefined;
    }
    if (value.type.builtIn === 'NOTATION' && !value.type.facets.enumeration) {
      this.problems.report(
        'enumeration-required-notation',
        `${found()}, and its type does not list the notations that it allows`,
        where,
      );
      return undefined;
    }
    if (constraint?.isFixed && !isDefault && keyOf(value) !== constraintKey(type, constraint)) {
      this.problems.report(
        attribute ? 'cvc-au' : 'cvc-elt.5.2.2',
        `${found()}: expected the fixed value ${quoted(constraint.text)}`,
        where,
      );
      return undefined;
    }
    if (this.checksIds) this.ids.note(value, attribute ? element : element.parent, where);
    return value;
  }

  #lookUp(name: Name): SchemaName {
    const found = this.schema.names.find(name);
    while (this.#names.length < name.code) this.#names.push(undefined);
    this.#names[name.code] = found;
    return found;
  }
}
