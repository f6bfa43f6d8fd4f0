import type { XNode } from '../../tree/node.ts';
import type { ResultBuilder } from '../../tree/result-builder.ts';
import type { AttributeList } from '../../xml/events.ts';
import { failureOf } from '../evaluation.ts';
import { Limit, limitExceeded } from '../limits.ts';
import { normalizeWhiteSpace } from '../values/parse-value.ts';
import type { SimpleValue } from '../values/simple-value.ts';
import type { AssessedType } from '../xpath.ts';
import type { OpenElement } from './open-element.ts';
import type { Problems } from './problem.ts';
import { plainAttributes, type TestTrees } from './test-trees.ts';

/** An open element that has assertions, with the copy of it that they will look at. */
interface Recording {
  readonly element: OpenElement;
  readonly builder: ResultBuilder;
  readonly root: XNode;
  /** By a node's distance from the root. */
  readonly types: AssessedType[];
  readonly problemsBefore: number;
}

/** Holds the elements that have assertions until they end, and then tests them (3.13.4.1). */
export class Assertions {
  readonly #open: Recording[] = [];

  constructor(
    private readonly trees: TestTrees,
    private readonly problems: Problems,
  ) {}

  get isRecording(): boolean {
    return this.#open.length > 0;
  }

  startElement(element: OpenElement, list: AttributeList, problemsBefore: number): void {
    const { type, defaults, isNil } = element;
    const types = type ? [...element.attributeTypes.slice(0, list.count), ...defaults.map((use) => use.type)] : [];
    const added = defaults.map(({ name, constraint }) => ({
      name: { ...name, prefix: '' },
      value: constraint?.text ?? '',
    }));
    const attributes = [...plainAttributes(list), ...added].map(({ name, value }, i) => {
      const type = types[i];
      return { name, value: type ? normalizeWhiteSpace(type, value) : value };
    });
    const ofAttributes = types.map((each) => ({ type: each }));
    for (const recording of this.#open) {
      const at = this.trees.startElement(recording.builder, element, attributes).index - recording.root.index;
      for (const [i, each] of [{ type, isNil }, ...ofAttributes].entries()) recording.types[at + i] = each;
    }
    if (!type || element.plan.assertions.length === 0) return;
    if (this.#open.length === Limit.NestedAssertions) {
      throw limitExceeded(`elements with assertions nest more than ${Limit.NestedAssertions} deep`);
    }
    const builder = this.trees.start(this.#open.length + 1);
    const root = this.trees.startElement(builder, element, attributes);
    // The element itself is untyped in its own assertions, because its validity is still being decided.
    this.#open.push({ element, builder, root, types: [{ type: undefined }, ...ofAttributes], problemsBefore });
  }

  text(text: string): void {
    for (const { builder } of this.#open) builder.text(text);
  }

  endElement(element: OpenElement, value: SimpleValue | undefined): void {
    for (const { builder } of this.#open) builder.endElement();
    if (this.#open.at(-1)?.element !== element) return;
    const recording = this.#open.pop() as Recording;
    // Skip the assertions of an element that is invalid already, since they would mostly fail for the same reason.
    if (this.problems.count > recording.problemsBefore) return;
    const input = {
      node: recording.root,
      value: value?.items.map((item) => item.value) ?? [],
      types: recording.types,
    };
    for (const assertion of element.plan.assertions) {
      const notes = failureOf(assertion, input);
      if (notes)
        this.problems.report(
          'cvc-assertion',
          `${element.tag} breaks the assertion ${assertion.text}`,
          element,
          ...notes,
        );
    }
  }
}
