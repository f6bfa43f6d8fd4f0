import { Code } from '../../diagnostics/codes.ts';
import { fail } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';

/** What keeps a deep, cyclic or huge Schematron schema from taking all the time or memory. docs/validation.md lists these. */
export enum Limit {
  /** The depth of elements, counting through inclusions, and of abstract rules that extend each other. */
  Nesting = 250,
  /** The size of the schema once inclusions, abstract patterns and abstract rules are expanded. */
  Elements = 200_000,
  Characters = 20_000_000,
}

export function checkNesting(depth: number, span: Span): void {
  if (depth > Limit.Nesting) fail(Code.LimitExceeded, `the rules nest more than ${Limit.Nesting} deep`, span);
}

/** Counts what one stage of the translation produces. A few lines that refer to each other can expand to any amount. */
export class Budget {
  #elements = 0;
  #characters = 0;

  addElement(span: Span): void {
    if (++this.#elements > Limit.Elements) exceeded(`${Limit.Elements} elements`, span);
  }

  addText({ length }: string, span: Span): void {
    this.#characters += length;
    if (this.#characters > Limit.Characters) exceeded(`${Limit.Characters} characters`, span);
  }
}

function exceeded(amount: string, span: Span): never {
  return fail(Code.LimitExceeded, `with all that they include and extend, the rules have more than ${amount}`, span);
}
