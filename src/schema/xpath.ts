import type { Span } from '../diagnostics/span.ts';
import type { XNode } from '../tree/node.ts';
import type { Forest } from '../tree/tree.ts';
import type { Atomic } from '../xdm/atomic.ts';
import type { NamespaceScope } from '../xml/namespaces.ts';
import type { SchemaType } from './components/types.ts';

/** An expression of a schema, with its static context. */
export interface TestSource {
  readonly text: string;
  readonly span: Span;
  readonly namespaces: NamespaceScope;
  readonly defaultElementNamespace: string;
  readonly baseUri: string | undefined;
  /** Whether `$value` is in scope, as it is in an assertion and is not in a type alternative. */
  readonly hasValue: boolean;
}

export interface AssessedType {
  readonly type: SchemaType | undefined;
  readonly isNil?: boolean;
}

export interface TestInput {
  /** Null for the assertion of a simple type, which has no context item. */
  readonly node: XNode | null;
  readonly value: readonly Atomic[];
  /** What validation has found of the elements and attributes, by their distance from `node`. */
  readonly types?: readonly (AssessedType | undefined)[];
}

/** Gives the effective boolean value, or throws the dynamic error. */
export type Test = (input: TestInput) => boolean;

/**
 * XPath for assertions and type alternatives. It is passed in, because this folder may not import the compiler's
 * lowering.
 */
export interface SchemaXPath {
  /** The forest in which the trees that tests look at must be built. */
  readonly forest: Forest;
  /** Throws the expression's static errors. */
  compile(source: TestSource): Test;
}

export interface Assertion {
  readonly text: string;
  readonly test: Test;
  /** The author's own words for a failure. */
  readonly message: string | undefined;
}
