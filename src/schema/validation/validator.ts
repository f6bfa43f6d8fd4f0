import { decodeUtf8, encodeUtf8 } from '../../bytes/utf8.ts';
import { quoted } from '../../xdm/describe.ts';
import type { Batch } from '../../xml/batch.ts';
import { ByteStore } from '../../xml/byte-store.ts';
import { isSpace, trimSpace } from '../../xml/characters.ts';
import type { AttributeList } from '../../xml/events.ts';
import type { Name, NameTable } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import { ANY_TYPE } from '../components/built-in-types.ts';
import type { ElementDeclaration } from '../components/declarations.ts';
import { isSubstitutable } from '../components/derivation.ts';
import type { Schema } from '../components/schema.ts';
import { describeType, type SchemaType } from '../components/types.ts';
import type { ProcessContents } from '../components/wildcard.ts';
import type { SimpleValue } from '../values/simple-value.ts';
import { alternatives } from '../wording.ts';
import { Assertions } from './assertions.ts';
import { checkAttributes } from './attributes.ts';
import { nearMiss, recoverFromChild, reportIncomplete, tagsOf } from './children.ts';
import { ValidationContext } from './context.ts';
import {
  instanceAttribute,
  instanceType,
  isNilled,
  reportAbstractElement,
  reportAbstractType,
  selectedType,
} from './governing-type.ts';
import { Identities } from './identities.ts';
import { type Assessment, NONE, OpenElement } from './open-element.ts';
import type { ProblemListener } from './problem.ts';
import { Skimmer } from './skimmer.ts';
import { TestTrees } from './test-trees.ts';
import { Holds } from './type-plan.ts';

export interface ValidatorOptions extends ProblemListener {
  /**
   * How the outermost element is assessed: by its global declaration (`strict`), by that if it exists (`lax`), or by a
   * type.
   */
  readonly root?: 'strict' | 'lax' | SchemaType;
  /** Leaves out the checks that only a whole document can pass: those of IDs, IDREFs and entities. */
  readonly isFragment?: boolean;
  readonly baseUri?: string;
}

/** Validates one element from its events, in one pass. Their names must all come from one table. */
export class Validator {
  readonly #context: ValidationContext;
  readonly #root: 'strict' | 'lax' | SchemaType;
  readonly #trees: TestTrees;
  readonly #assertions: Assertions;
  readonly #identities: Identities;
  /** The text of the open element. One that keeps its text has no children. */
  readonly #text = new ByteStore(256);
  readonly #elements: OpenElement[] = [];
  #current: OpenElement | undefined = undefined;
  #skimmer: Skimmer | undefined = undefined;
  #depth = 0;
  #serial = 0;

  constructor(schema: Schema, options: ValidatorOptions) {
    this.#context = new ValidationContext(schema, options, !options.isFragment);
    this.#root = options.root ?? 'strict';
    this.#trees = new TestTrees(schema.xpath.forest, options.baseUri);
    this.#assertions = new Assertions(this.#trees, this.#context.problems);
    this.#identities = new Identities(this.#context.problems);
  }

  /** The offsets of the start tags of the open elements, where problems may yet be reported. */
  openOffsets(): number[] {
    return this.#elements.slice(0, this.#depth).map(({ offset }) => offset);
  }

  unparsedEntity(name: string): void {
    this.#context.ids.unparsedEntities.add(name);
  }

  startElement(name: Name, scope: NamespaceScope, attributes: AttributeList, offset = 0): Assessment {
    const parent = this.#current;
    const depth = this.#depth++;
    if (depth === this.#elements.length) this.#elements.push(new OpenElement(parent));
    const element = this.#elements[depth];
    const problemsBefore = this.#context.problems.count;
    this.#current = element;
    element.name = name;
    element.scope = scope;
    element.offset = offset;
    element.serial = this.#serial++;
    element.isEmpty = true;
    element.isAstray = false;
    element.inherited = parent ? parent.inherited : NONE;
    if (parent) this.#assessChild(parent, element, attributes);
    else this.#assessRoot(element, attributes);
    const { declaration, type } = element;
    if (type && (this.#identities.isActive || (declaration && declaration.identityConstraints.length > 0))) {
      if (this.#identities.startElement(element, attributes, depth)) element.keepsText = true;
    }
    if (this.#assertions.isRecording || (type && element.plan.assertions.length > 0)) {
      this.#assertions.startElement(element, attributes, problemsBefore);
    }
    if (element.keepsText) this.#text.length = 0;
    return element;
  }

  /**
   * Lets the `Skimmer` accept some of the next children at once. Returns the first node that still needs its events.
   */
  skim(batch: Batch, start: number, end: number, names: NameTable): number {
    if (!this.#current || this.#identities.isActive || this.#assertions.isRecording) return start;
    this.#skimmer ??= new Skimmer(this.#context, names);
    return this.#skimmer.skim(this.#current, batch, start, end);
  }

  /** A piece of text, which is not empty. */
  text(text: string): void {
    const bytes = encodeUtf8(text);
    this.textBytes(bytes, 0, bytes.length);
  }

  textBytes(bytes: Uint8Array, start: number, end: number, offset = 0): void {
    const element = this.#current;
    if (!element) return;
    const { holds } = element;
    element.isEmpty = false;
    if (holds === Holds.Elements || holds === Holds.Nothing) {
      let at = start;
      while (at < end && isSpace(bytes[at])) at++;
      if (at < end || holds === Holds.Nothing)
        this.#strayText(element, decodeUtf8(bytes, start, end), at < end ? offset + at - start : offset);
      return;
    }
    if (element.keepsText) this.#text.appendBytes(bytes, start, end - start);
    if (this.#assertions.isRecording) this.#assertions.text(decodeUtf8(bytes, start, end));
  }

  /** Returns the text that the schema gives the element, if it is empty and has a default. */
  endElement(): string | undefined {
    const element = this.#current as OpenElement;
    const { state, declaration } = element;
    const supplied = element.isEmpty && !element.isNil ? declaration?.constraint?.text : undefined;
    const value = element.keepsText && !element.isAstray ? this.#checkText(element, supplied) : undefined;
    if (state && !state.isFinal && !element.isAstray) reportIncomplete(element, state, this.#context);
    if (this.#assertions.isRecording) {
      if (supplied) this.#assertions.text(supplied);
      this.#assertions.endElement(element, value);
    }
    if (element.type && this.#identities.isActive) this.#identities.endElement(element, value, this.#depth - 1);
    this.#current = element.parent;
    if (--this.#depth === 0) this.#context.ids.reportDangling();
    return supplied;
  }

  #assessRoot(element: OpenElement, attributes: AttributeList): void {
    const root = this.#root;
    if (typeof root === 'string') this.#assessByName(element, attributes, root);
    else this.#assess(element, attributes, undefined, root);
  }

  #assessChild(parent: OpenElement, element: OpenElement, attributes: AttributeList): void {
    const { state } = parent;
    const transition = state?.next(this.#context.nameOf(element.name));
    parent.isEmpty = false;
    if (parent.keepsText || (!state && parent.holds !== Holds.Skipped)) this.#strayChild(parent, element);
    else if (transition) {
      parent.state = transition.state;
      parent.isAstray = false;
      if (transition.wildcard) this.#assessByName(element, attributes, transition.wildcard.process);
      else this.#assess(element, attributes, transition.declaration, undefined);
    } else {
      const declaration = state && recoverFromChild(parent, element, this.#context);
      if (declaration) this.#assess(element, attributes, declaration, undefined);
      else skip(element);
    }
  }

  /** For the outermost element, and for one that a wildcard matches. */
  #assessByName(element: OpenElement, attributes: AttributeList, process: ProcessContents): void {
    const { schema, problems } = this.#context;
    const declaration = this.#context.nameOf(element.name).element;
    const { parent } = element;
    if (process === 'skip') skip(element);
    else if (process === 'strict' && !declaration && instanceAttribute(attributes, 'type') < 0) {
      const globals = schema.globalElements().filter(({ isAbstract }) => !isAbstract);
      const demand = parent
        ? `, as the strict wildcard in ${parent.tag} demands`
        : `: expected ${alternatives(tagsOf(globals, element.scope))}`;
      problems.report(
        'cvc-elt.1',
        `the schema declares no global element ${element.tag}${demand}`,
        element,
        nearMiss(element.name, globals)?.[1],
      );
      skip(element);
    } else {
      const local = parent && schema.locallyDeclaredType(parent.plan.type, element.name);
      this.#assess(element, attributes, declaration, local);
      if (!local || isSubstitutable(element.plan.type, local)) return;
      problems.report(
        'cvc-complex-type.5',
        `${element.tag} has a type here that is not derived from ${describeType(local)}, its type in ${parent.tag}`,
        element,
      );
    }
  }

  #assess(
    element: OpenElement,
    attributes: AttributeList,
    declaration: ElementDeclaration | undefined,
    otherwise: SchemaType | undefined,
  ): void {
    const context = this.#context;
    let type = declaration ? declaration.type : otherwise;
    element.declaration = declaration;
    element.isNil = false;
    if (declaration?.isAbstract) reportAbstractElement(element, declaration, context);
    if (declaration && declaration.alternatives.length > 0)
      type = selectedType(declaration, element, attributes, this.#trees);
    if (hasPrefixedName(attributes)) {
      type = instanceType(element, attributes, type, context) ?? type;
      element.isNil = isNilled(element, attributes, context);
    }
    type ??= ANY_TYPE;
    if (type.kind === 'complex' && type.isAbstract) reportAbstractType(element, type, context);
    const plan = context.plans.planOf(type);
    const { isNil } = element;
    element.type = type;
    element.plan = plan;
    element.holds = isNil ? Holds.Nothing : plan.holds;
    element.state = isNil ? undefined : plan.start;
    const constraint = declaration?.constraint;
    const isChecked = plan.text ? !plan.text.acceptsAnything || plan.assertions.length > 0 : false;
    element.keepsText = !isNil && (isChecked || (constraint !== undefined && (constraint.isFixed || !plan.start)));
    checkAttributes(element, attributes, context);
  }

  #strayChild(parent: OpenElement, element: OpenElement): void {
    const { problems } = this.#context;
    if (!parent.isAstray)
      problems.report(
        contentRule(parent),
        `found ${element.tag} in ${parent.tag}: expected ${describeContent(parent)}`,
        element,
      );
    parent.isAstray = true;
    skip(element);
  }

  #strayText(element: OpenElement, text: string, offset: number): void {
    const shown = trimSpace(text) || text;
    const message = `found the text ${quoted(shown)} in ${element.tag}: expected ${describeContent(element)}`;
    this.#context.problems.report(contentRule(element), message, { offset, length: shown.length });
  }

  #checkText(element: OpenElement, supplied: string | undefined): SimpleValue | undefined {
    const { bytes, length } = this.#text;
    const check = element.plan.text;
    const constraint = element.declaration?.constraint;
    const isPlain = !constraint && !this.#identities.isActive && !this.#assertions.isRecording;
    if (element.isNil || (isPlain && check?.accepts(bytes, 0, length))) return undefined;
    const text = supplied ?? decodeUtf8(bytes, 0, length);
    if (check) {
      const value = this.#context.check(
        check.type,
        text,
        constraint,
        { element, attribute: undefined, where: element },
        supplied !== undefined,
      );
      if (value && isPlain) check.remember(bytes, 0, length);
      return value;
    }
    if (text !== constraint?.text || element.holds !== Holds.Mixed) {
      this.#context.problems.report(
        'cvc-elt.5',
        `${element.tag} is ${quoted(text)}: expected ${describeContent(element)}`,
        element,
      );
    }
    return undefined;
  }
}

function skip(element: OpenElement): void {
  element.type = undefined;
  element.declaration = undefined;
  element.state = undefined;
  element.holds = Holds.Skipped;
  element.defaults = NONE;
  element.isNil = false;
  element.keepsText = false;
}

/** Whether any attribute has a prefix. If none has, there can be no `xsi:type` or `xsi:nil`. */
function hasPrefixedName({ names, count }: AttributeList): boolean {
  for (let i = 0; i < count; i++) if (names[i].id !== names[i].code) return true;
  return false;
}

function contentRule({ isNil, holds }: OpenElement): string {
  if (isNil) return 'cvc-elt.3.2.3.1';
  return holds === Holds.Mixed
    ? 'cvc-elt.5.2.2.1'
    : `cvc-complex-type.1.${holds === Holds.Nothing ? 1 : holds === Holds.Text ? 2 : 3}`;
}

function describeContent({ isNil, holds, declaration }: OpenElement): string {
  if (holds === Holds.Nothing) return isNil ? 'nothing, as it is nil' : 'nothing at all';
  if (holds === Holds.Mixed) return `the fixed value ${quoted(declaration?.constraint?.text ?? '')}`;
  return holds === Holds.Text ? 'only text' : 'only elements';
}
