import { didYouMean } from '../../diagnostics/suggest.ts';
import type { SimpleValue } from '../values/simple-value.ts';
import type { OpenElement } from './open-element.ts';
import type { Problems, Where } from './problem.ts';

/** A "did you mean" hint is looked for only if the document has at most this many IDs. */
const MOST_COMPARED = 10_000;

/** The IDs of a document, and the references to them and to unparsed entities. */
export class Ids {
  readonly unparsedEntities = new Set<string>();
  /** The serial number of the element that each identifies. */
  readonly #owners = new Map<string, number>();
  /** The first reference to each ID that has not come yet. */
  readonly #awaited = new Map<string, Where>();

  constructor(private readonly problems: Problems) {}

  /** `owner` is the element that an ID identifies: that of an attribute, or the parent of an element. */
  note({ items }: SimpleValue, owner: OpenElement | undefined, where: Where): void {
    for (const { type, value } of items) {
      if (type.builtIn === 'ID' && owner) this.#define(value.toString(), owner.serial, where);
      else if (type.builtIn === 'IDREF' || type.builtIn === 'ID') this.#refer(value.toString(), where);
      else if (type.builtIn === 'ENTITY' && !this.unparsedEntities.has(value.toString())) {
        this.problems.report('cvc-simple-type.3', `the DTD declares no unparsed entity named ${value}`, where);
      }
    }
  }

  reportDangling(): void {
    for (const [id, where] of this.#awaited) {
      const hint = this.#owners.size <= MOST_COMPARED ? didYouMean(id, this.#owners.keys()) : undefined;
      this.problems.report('cvc-id.1', `no element has the ID ${id}`, where, hint);
    }
  }

  #define(id: string, serial: number, where: Where): void {
    const earlier = this.#owners.get(id);
    if (earlier === undefined) this.#owners.set(id, serial);
    else if (earlier !== serial) this.problems.report('cvc-id.2', `another element has the ID ${id} already`, where);
    this.#awaited.delete(id);
  }

  #refer(id: string, { offset, length }: Where): void {
    if (this.#owners.has(id) || this.#awaited.has(id)) return;
    this.#awaited.set(id, { offset, length });
    this.problems.listener.mayReturnTo?.(offset);
  }
}
