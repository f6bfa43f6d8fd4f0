import type { Batch } from '../../xml/batch.ts';
import { isSpace } from '../../xml/characters.ts';
import { NAME_SHIFT, NodeTag } from '../../xml/kernel/layout.ts';
import type { NameTable } from '../../xml/names.ts';
import type { ElementDeclaration } from '../components/declarations.ts';
import type { State } from '../content/content-model.ts';
import type { ValidationContext } from './context.ts';
import type { OpenElement } from './open-element.ts';
import { Holds, type TypePlan } from './type-plan.ts';

const KIND_BITS = (1 << NAME_SHIFT) - 1;

/**
 * Accepts whole subtrees as valid straight from the columns of a batch, which is much faster than taking their events.
 * It never reports a problem: whatever it does not accept goes to the validator. It accepts only "plain" elements and
 * attributes, whose validity needs no further bookkeeping (see the `isPlain` tests).
 */
export class Skimmer {
  /** Indexed by a name's code: the declaration that the name last had, and the plan of its type if both are plain. */
  readonly #declarations: (ElementDeclaration | undefined)[] = [];
  readonly #plans: (TypePlan | undefined)[] = [];
  /** The offset of the last node that was not accepted. Nothing up to there is skimmed a second time. */
  #stuckAt = -1;
  /** The state after the nodes that have been accepted. */
  #reached: State | undefined = undefined;

  constructor(
    private readonly context: ValidationContext,
    private readonly names: NameTable,
  ) {}

  /** Accepts children of an open element from `start` on. Returns the first that it has not accepted, or `end`. */
  skim(parent: OpenElement, batch: Batch, start: number, end: number): number {
    const { state, holds } = parent;
    if (!state || parent.isAstray || parent.keepsText || batch.offsetOf(start) <= this.#stuckAt) return start;
    const stop = this.#acceptChildren(batch, start, end, state, holds);
    parent.state = this.#reached;
    if (stop > start) parent.isEmpty = false;
    return stop;
  }

  #acceptChildren(batch: Batch, start: number, end: number, first: State, holds: Holds): number {
    const { tag, after } = batch;
    let state = first;
    let node = start;
    for (; node < end; node = after[node]) {
      if (tag[node] === NodeTag.Text && (holds === Holds.Mixed || isBlank(batch, node))) continue;
      if ((tag[node] & KIND_BITS) !== NodeTag.Element) break;
      const code = tag[node] >> NAME_SHIFT;
      const transition = state.next(this.context.nameOf(this.names.byId[code]));
      const plan = transition?.declaration && this.#plainPlan(code, transition.declaration);
      if (!plan || !this.#acceptsAttributes(batch, node, plan) || !this.#acceptsContent(batch, node, plan)) break;
      state = transition.state;
    }
    if (node < end) this.#stuckAt = Math.max(this.#stuckAt, batch.offsetOf(node));
    this.#reached = state;
    return node;
  }

  #acceptsAttributes({ tag, text, textStart, textLength }: Batch, element: number, plan: TypePlan): boolean {
    let required = 0;
    for (let node = element + 1; node < textStart[element]; node++) {
      const name = this.context.nameOf(this.names.byId[tag[node] >> NAME_SHIFT]);
      const expected = plan.attributeAt(node - element - 1, name);
      const start = textStart[node];
      if (!expected?.isPlain || !expected.check.accepts(text, start, start + textLength[node])) return false;
      if (expected.use.isRequired) required++;
    }
    return required === plan.required.length;
  }

  #acceptsContent(batch: Batch, element: number, { start, holds, text }: TypePlan): boolean {
    const child = batch.textStart[element];
    const end = batch.after[element];
    if (start) return this.#acceptChildren(batch, child, end, start, holds) === end && this.#reached?.isFinal === true;
    if (child === end) return text === undefined || text.accepts(batch.text, 0, 0);
    if (!text || child + 1 < end || batch.tag[child] !== NodeTag.Text) return false;
    return text.accepts(batch.text, batch.textStart[child], batch.textStart[child] + batch.textLength[child]);
  }

  #plainPlan(code: number, declaration: ElementDeclaration): TypePlan | undefined {
    const declarations = this.#declarations;
    if (code < declarations.length && declarations[code] === declaration) return this.#plans[code];
    while (declarations.length <= code) {
      declarations.push(undefined);
      this.#plans.push(undefined);
    }
    const plan = this.context.plans.planOf(declaration.type);
    declarations[code] = declaration;
    this.#plans[code] = plan.isPlain && isPlain(declaration) ? plan : undefined;
    return this.#plans[code];
  }
}

function isPlain({ isAbstract, alternatives, identityConstraints, constraint }: ElementDeclaration): boolean {
  return !isAbstract && alternatives.length === 0 && identityConstraints.length === 0 && !constraint;
}

function isBlank({ text, textStart, textLength }: Batch, node: number): boolean {
  const end = textStart[node] + textLength[node];
  for (let at = textStart[node]; at < end; at++) if (!isSpace(text[at])) return false;
  return true;
}
