import type { AttributeUse } from '../components/declarations.ts';
import { type SchemaName, XSI_NAMESPACE } from '../components/names.ts';
import type { Schema } from '../components/schema.ts';
import { type SchemaType, type SimpleType, simpleContentOf } from '../components/types.ts';
import type { Wildcard } from '../components/wildcard.ts';
import type { State } from '../content/content-model.ts';
import { QuickCheck } from '../values/quick-check.ts';
import type { Assertion } from '../xpath.ts';

/** What an element may hold. */
export enum Holds {
  /** Anything, and nothing in it is looked at. */
  Skipped,
  Nothing,
  Text,
  Elements,
  Mixed,
}

export interface AttributePlan {
  readonly name: SchemaName;
  readonly use: AttributeUse;
  readonly check: QuickCheck;
  /** Whether the attribute only needs a valid value: it is not fixed, and is not an `xsi:` attribute. */
  readonly isPlain: boolean;
}

const HOLDS = { empty: Holds.Nothing, simple: Holds.Text, 'element-only': Holds.Elements, mixed: Holds.Mixed };

/** A type in the form in which validation needs it at every element. */
export class TypePlan {
  readonly holds: Holds;
  readonly start: State | undefined;
  readonly text: QuickCheck | undefined;
  readonly assertions: readonly Assertion[];
  readonly attributes = new Map<SchemaName, AttributePlan>();
  readonly attributeWildcard: Wildcard | undefined;
  readonly required: readonly AttributeUse[];
  readonly defaulted: readonly AttributeUse[];
  /**
   * Whether an element of this type needs no checks beyond those of its written attributes, its children and its text.
   */
  readonly isPlain: boolean;
  /** The attributes as they came last time, since they mostly come in the same order. */
  readonly #likely: AttributePlan[] = [];

  constructor(
    readonly type: SchemaType,
    plans: TypePlans,
  ) {
    const simple = simpleContentOf(type);
    const complex = type.kind === 'complex' ? type : undefined;
    const uses = [...(complex?.attributeUses.values() ?? [])];
    this.holds = HOLDS[complex?.content.variety ?? 'simple'];
    this.start = plans.schema.contentModel(type)?.start;
    this.text = simple && plans.checkOf(simple);
    this.assertions = complex?.assertions ?? [];
    this.attributeWildcard = complex?.attributeWildcard;
    this.required = uses.filter(({ isRequired }) => isRequired);
    this.defaulted = uses.filter(
      ({ isRequired, constraint, name }) => !isRequired && constraint && name.uri !== XSI_NAMESPACE,
    );
    this.isPlain =
      !complex?.isAbstract &&
      this.assertions.length === 0 &&
      !this.defaulted.some((use) => plans.checkOf(use.type).dependsOnContext);
    for (const use of uses) {
      const { name, constraint } = use;
      const isPlain = !constraint?.isFixed && name.uri !== XSI_NAMESPACE;
      this.attributes.set(name, { name, use, check: plans.checkOf(use.type), isPlain });
    }
  }

  /**
   * The plan for an attribute, if the type declares it. `index`, its position in the start tag, only speeds up the
   * lookup.
   */
  attributeAt(index: number, name: SchemaName): AttributePlan | undefined {
    const likely = this.#likely;
    if (index < likely.length && likely[index].name === name) return likely[index];
    const found = this.attributes.get(name);
    if (found && index <= likely.length) likely[index] = found;
    return found;
  }
}

const PLANS = new WeakMap<Schema, TypePlans>();

/** The plans of a schema's types, each made when first needed and kept for later documents. */
export class TypePlans {
  readonly #plans: (TypePlan | undefined)[];
  readonly #checks = new Map<SimpleType, QuickCheck>();

  private constructor(readonly schema: Schema) {
    this.#plans = schema.types.map(() => undefined);
  }

  static of(schema: Schema): TypePlans {
    const plans = PLANS.get(schema) ?? new TypePlans(schema);
    PLANS.set(schema, plans);
    return plans;
  }

  planOf(type: SchemaType): TypePlan {
    this.#plans[type.id] ??= new TypePlan(type, this);
    return this.#plans[type.id] as TypePlan;
  }

  checkOf(type: SimpleType): QuickCheck {
    const check = this.#checks.get(type) ?? new QuickCheck(type);
    this.#checks.set(type, check);
    return check;
  }
}
