import type { Name, QualifiedName } from '../../xml/names.ts';
import { NamespaceScope } from '../../xml/namespaces.ts';
import type { AttributeUse, ElementDeclaration } from '../components/declarations.ts';
import type { SchemaType, SimpleType } from '../components/types.ts';
import type { State } from '../content/content-model.ts';
import type { Where } from './problem.ts';
import { Holds, type TypePlan } from './type-plan.ts';

/** What validation has made of a start tag. The object is used again for the next element at the same depth. */
export interface Assessment {
  /** Undefined for an element that a wildcard skips. One that is assessed laxly has `xs:anyType`. */
  readonly type: SchemaType | undefined;
  readonly declaration: ElementDeclaration | undefined;
  readonly isNil: boolean;
  /** In the order of the attributes; undefined for one with no declaration. Not filled in if `type` is undefined. */
  readonly attributeTypes: readonly (SimpleType | undefined)[];
  /** The attributes that the element lacks, and that the schema gives a value. */
  readonly defaults: readonly AttributeUse[];
}

export interface PlainAttribute {
  readonly name: QualifiedName;
  readonly value: string;
}

export const NONE: readonly never[] = [];

export class OpenElement implements Assessment, Where {
  name!: Name;
  scope = NamespaceScope.INITIAL;
  offset = 0;
  /** A number that is unique to the element in its document. */
  serial = 0;
  type: SchemaType | undefined = undefined;
  declaration: ElementDeclaration | undefined = undefined;
  isNil = false;
  readonly attributeTypes: (SimpleType | undefined)[] = [];
  defaults: readonly AttributeUse[] = NONE;
  /** The attributes that type alternatives see on its descendants. */
  inherited: readonly PlainAttribute[] = NONE;
  plan!: TypePlan;
  holds = Holds.Skipped;
  state: State | undefined = undefined;
  isEmpty = true;
  /** Whether its text is needed at its end. */
  keepsText = false;
  /**
   * Whether the last child was out of place. Further errors in the content are then held back, as they would only
   * repeat that one.
   */
  isAstray = false;

  constructor(readonly parent: OpenElement | undefined) {}

  get length(): number {
    return this.name.lexical.length + 1;
  }

  get tag(): string {
    return `<${this.name.lexical}>`;
  }
}
