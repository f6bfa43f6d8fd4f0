// The limits that keep a hostile document from using up time or memory.

import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';

export const DEEPEST_ELEMENT = 100_000;
/** The longest single piece of markup, in bytes. A longer one could not become a JavaScript string. */
export const LONGEST_MARKUP = 256 * 2 ** 20;
const DEEPEST_ENTITY = 200;
export const FREE_EXPANSION = 32 * 2 ** 20;
export const EXPANSION_PER_BYTE = 50;
/** What a reference costs beside its text, so that references to empty entities are not free. */
const REFERENCE_COST = 32;

/** Bounds the text that entities and default attributes add, in proportion to what has really been read. */
export class ExpansionBudget {
  #spent = 0;
  #depth = 0;
  #externalBytes = 0;
  readonly #read = new Set<string>();

  constructor(private readonly documentBytes: () => number) {}

  spend(length: number): void {
    this.#spent += length + REFERENCE_COST;
    if (this.#spent <= FREE_EXPANSION + EXPANSION_PER_BYTE * (this.documentBytes() + this.#externalBytes)) return;
    const message = `entities expand to more than ${EXPANSION_PER_BYTE} times the size of the document`;
    throw new XsltError(Code.LimitExceeded, message).note('this limit guards against entity bombs');
  }

  /**
   * The first read of an external entity counts as input, which raises the budget. Each later read is spent from the
   * budget.
   */
  countExternal(uri: string, length: number): void {
    if (this.#read.has(uri)) this.spend(length + 4096);
    else this.#externalBytes += length;
    this.#read.add(uri);
  }

  /** Notes that an entity's text is being read, until `leave`. */
  enter(entity: { readonly name: string; isOpen: boolean }): void {
    if (entity.isOpen) throw new XsltError(Code.NotWellFormed, `the entity ${entity.name} refers to itself`);
    if (++this.#depth > DEEPEST_ENTITY) {
      throw new XsltError(Code.LimitExceeded, `entities are nested more than ${DEEPEST_ENTITY} deep`);
    }
    entity.isOpen = true;
  }

  leave(entity: { isOpen: boolean }): void {
    this.#depth--;
    entity.isOpen = false;
  }
}
