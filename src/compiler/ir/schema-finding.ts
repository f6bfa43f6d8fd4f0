import type { Advice } from '../../diagnostics/codes.ts';
import type { Span } from '../../diagnostics/span.ts';

/** Something in a stylesheet that does not agree with the schema of its input. */
export interface Finding {
  /** Undefined for a note, which only the dump shows. */
  readonly code: Advice | undefined;
  readonly message: string;
  readonly hint?: string;
  readonly span: Span;
  /** The branch of a decision that it is about. */
  readonly branch?: Span;
}

/** Gives what the schema of the input says of a stylesheet. Nothing is loaded or worked out until it is first called. */
export type SchemaAdvice = () => readonly Finding[];
