import type { XsltError } from '../../diagnostics/error.ts';
import type { Span } from '../../diagnostics/span.ts';
import type { ArithmeticOperator } from '../../xdm/arithmetic.ts';
import type { ComparisonOperator } from '../../xdm/compare.ts';
import type { NodeType, SequenceType } from '../../xdm/sequence-type.ts';
import type { QualifiedName } from '../../xml/names.ts';
import type { NamespaceScope } from '../../xml/namespaces.ts';
import type { CastTarget, SchemaContext } from './schema-context.ts';

export const FN_NAMESPACE = 'http://www.w3.org/2005/xpath-functions';

/** The note on an error about one of the conditionals of 4.0, where an earlier version is in force. */
export const WRITE_VERSION_4 = 'it is new in XSLT 4.0: write version="4.0" in this module';

/** What the parser needs of the static context. */
export interface SyntaxContext {
  readonly namespaces: NamespaceScope;
  readonly defaultElementNamespace: string;
  /** Refuse what XPath 1.0 lacks. */
  readonly version1: boolean;
  /** Allow the conditionals of XSLT 4.0 and XPath 4.0. */
  readonly version4?: boolean;
  /** An undeclared prefix fails only if its step is evaluated, as in libxslt. Stylesheets in use rely on that. */
  readonly defersUndeclaredPrefixes?: boolean;
  /** Where an operator is due, a name that begins with one is taken apart, as in libxml2. */
  readonly splitsOperators?: boolean;
  readonly schema?: SchemaContext;
}

export const FORWARD_AXES = [
  'child',
  'descendant',
  'attribute',
  'self',
  'descendant-or-self',
  'following-sibling',
  'following',
  'namespace',
] as const;
export const REVERSE_AXES = ['parent', 'ancestor', 'preceding-sibling', 'preceding', 'ancestor-or-self'] as const;
export type Axis = (typeof FORWARD_AXES)[number] | (typeof REVERSE_AXES)[number];

export type { ArithmeticOperator };
export type GeneralOperator = ComparisonOperator;
export type ValueOperator = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** An argument; undefined is the `?` of a partial application. */
export type Argument = Syntax | undefined;

interface Forms {
  string: { value: string };
  number: { type: 'integer' | 'decimal' | 'double'; text: string };
  variable: { name: QualifiedName };
  context: object;
  root: object;
  /** Also what parentheses give, even around one expression: `(a)[1]` is not `a[1]`. */
  sequence: { items: Syntax[] };
  step: { axis: Axis; test: NodeType; predicates: Syntax[] };
  path: { left: Syntax; right: Syntax };
  simpleMap: { left: Syntax; right: Syntax };
  filter: { base: Syntax; predicate: Syntax };
  /** The operands of a chain are side by side, so that thousands of them need no stack. */
  logical: { operator: 'and' | 'or'; operands: Syntax[] };
  union: { operands: Syntax[] };
  concat: { operands: Syntax[] };
  otherwise: { operands: Syntax[] };
  setDifference: { operator: 'intersect' | 'except'; left: Syntax; right: Syntax };
  generalComparison: { operator: GeneralOperator; left: Syntax; right: Syntax };
  valueComparison: { operator: ValueOperator; left: Syntax; right: Syntax };
  nodeComparison: { operator: 'is' | '<<' | '>>'; left: Syntax; right: Syntax };
  arithmetic: { operator: ArithmeticOperator; left: Syntax; right: Syntax };
  range: { left: Syntax; right: Syntax };
  unary: { negative: boolean; operand: Syntax };
  /** There is no `otherwise` if the last body is in braces. */
  if: { branches: { test: Syntax; body: Syntax }[]; otherwise?: Syntax };
  binding: { keyword: 'for' | 'let' | 'some' | 'every'; name: QualifiedName; value: Syntax; body: Syntax };
  typeTest: { keyword: 'instance' | 'treat'; operand: Syntax; type: SequenceType };
  cast: { keyword: 'cast' | 'castable'; operand: Syntax; type: CastTarget; optional: boolean };
  call: { name: QualifiedName; nameSpan: Span; args: Argument[] };
  dynamicCall: { callee: Syntax; args: Argument[] };
  functionReference: { name: QualifiedName; arity: number };
  inlineFunction: { parameters: { name: QualifiedName; type: SequenceType }[]; result: SequenceType; body: Syntax };
  map: { entries: { key: Syntax; value: Syntax }[] };
  squareArray: { members: Syntax[] };
  curlyArray: { content: Syntax };
  /** With no key, the `?*` form. */
  lookup: { base: Syntax; key: Syntax | undefined };
  /** In place of a step whose error waits until it is evaluated. */
  deferredError: { error: XsltError };
}

export type SyntaxOf<K extends keyof Forms> = { [F in K]: { kind: F; span: Span } & Forms[F] }[K];
/** An XPath expression, with its names resolved. */
export type Syntax = SyntaxOf<keyof Forms>;
