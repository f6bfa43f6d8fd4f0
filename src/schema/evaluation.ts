import { isCatchable } from '../diagnostics/error.ts';
import type { Assertion, TestInput } from './xpath.ts';

/** Undefined if a test holds, and otherwise the notes that explain why not. A dynamic error counts as false. */
export function failureOf({ test, message }: Assertion, input: TestInput): string[] | undefined {
  const notes = message === undefined ? [] : [message];
  try {
    return test(input) ? undefined : notes;
  } catch (error) {
    if (!isCatchable(error)) throw error;
    return [...notes, `its evaluation failed with ${error.code}: ${error.message}`];
  }
}
