import type { Span } from '../../diagnostics/span.ts';
import type { Definition } from '../../functions/definition.ts';
import type { RuntimeName } from '../../runtime/index.ts';
import type { UnitId } from '../../runtime/program.ts';
import type { Signature } from '../../runtime/signature.ts';
import type { DeclaredName } from '../../runtime/signatures.ts';
import type { Kind } from '../../tree/kind.ts';
import type { ItemType, SequenceType } from '../../xdm/sequence-type.ts';
import type { ArithmeticOperator, Axis, GeneralOperator } from '../xpath/syntax.ts';
import type { StaticType } from './static-type.ts';
import type { WrittenBranch, WrittenDecision } from './written-decision.ts';

/** A local binding. The focus and the dynamic context are variables too, so an expression depends only on variables. */
export class Variable {
  /** The one IR node that all uses of the variable share. It is set when the variable is first referred to. */
  reference: Expr | undefined = undefined;
  /** What `let` binds it to, where that is known. */
  value: Expr | undefined = undefined;
  /** Whether it stands for an `xsl:variable` or XPath's `let`. */
  isWritten = false;

  constructor(
    /** Only a hint for the generated name. */
    readonly name: string,
    readonly type: StaticType,
  ) {}

  get used(): boolean {
    return this.reference !== undefined;
  }
}

/** What becomes one generated function: a template, a function, a mode, a global variable. */
export interface Unit {
  readonly id: UnitId;
  /** What errors and profiles call it. Units that the user did not write have none. */
  readonly label: string | undefined;
  readonly span: Span | undefined;
  /** Whether it writes its result to an output, which it takes as a first argument, or returns it. */
  readonly pushes: boolean;
  /** Includes `context`. An argument that is left out arrives as `undefined`. */
  readonly parameters: readonly Variable[];
  readonly context: Variable;
  /** The type that callers may assume, even before the body is lowered. */
  type: StaticType;
  body: Expr;
  /**
   * Set, in a large stylesheet, on a unit whose body other units' code must not depend on. Looking at the body would
   * force it to be lowered although no run may call it, and an importing stylesheet may replace it.
   */
  readonly isOpaque?: boolean;
  /** Marks a unit that an optimization has made from part of another, whose variables it shares. */
  readonly derived?: 'outlined' | 'streamed';
}

/** Matches nodes of some kinds (bits of `Is`), perhaps by name. A list of tests matches what any of them does. */
export interface NodeTest {
  readonly kinds: number;
  readonly uri?: string;
  readonly local?: string;
}

/** What a call may do besides giving a value. Optimizations neither drop nor move it past that. */
export enum Effect {
  None = 0,
  /** Gives new nodes each time. */
  Creates = 1,
  /** Is seen from outside: a message, a result document, a change of state. */
  Acts = 2,
}

/**
 * `name` is what generated code calls. To test for a particular function, use `isCallOf`, whose name is type-checked.
 */
export type Callee =
  | ({ readonly from: 'runtime'; readonly name: RuntimeName } & Declared)
  /** A method of the first argument, which is a host value. */
  | ({ readonly from: 'method'; readonly name: string } & Declared)
  | { readonly from: 'library'; readonly name: string; readonly traits: Definition };

interface Declared {
  readonly declared: DeclaredName;
  readonly traits: Signature;
}

/** The variables of a loop. `position` and `size` are there only if they are used. */
export interface Loop {
  readonly item: Variable;
  readonly position?: Variable;
  readonly size?: Variable;
  readonly input: Expr;
}

/** How a run of branches finds the one that applies: one evaluation of `subject`, and one lookup among their keys. */
export interface Lookup {
  readonly subject: Expr;
  /** The kind of comparison that the tests make, or `name` for tests of an element's name. */
  readonly rules: 'compatible' | 'general' | 'value' | 'name';
}

export interface Branch {
  readonly test: Expr;
  readonly body: Expr;
  readonly written?: WrittenBranch;
  /**
   * Set by the last optimization on neighbouring branches that share one lookup. The generated code then skips `test`.
   */
  readonly lookup?: Lookup;
  /** The values for which the lookup takes this branch: strings, numbers, or names as `Q{uri}local`. */
  readonly keys?: readonly (string | number)[];
}

interface Forms {
  // Values
  /** A number is an `xs:integer` or an `xs:double`, as `type` says. */
  literal: { value: string | boolean | number | bigint };
  variable: { variable: Variable };
  global: { unit: Unit };
  let: { variable: Variable; value: Expr; body: Expr };
  sequence: { items: readonly Expr[] };
  /** Says where in the stylesheet the errors of `body` are. */
  at: { span: Span; body: Expr };

  // Loops
  for: Loop & { body: Expr };
  /** `passed` is a type that the test proves of the items that pass it. */
  filter: Loop & { test: Expr; passed?: ItemType };
  some: Loop & { test: Expr };
  /** The item at a numeric position. Stops the input's loops as soon as it is found. */
  itemAt: { input: Expr; index: Expr };
  count: { input: Expr };
  exists: { input: Expr };
  /** Adds up numbers as they come; 0 for none. */
  sum: { input: Expr };
  /** Gives what `body` gave last time if the `keys` are the same items as then. */
  cached: { keys: readonly Expr[]; body: Expr };

  // Nodes
  /** From one node, in the axis's own order. `content` is the attributes, then the children. On a `streamed` axis
   * each node is parsed when the loop asks for it, and released when it moves on. */
  axis: {
    origin: Expr;
    axis: Axis | 'content';
    tests: readonly NodeTest[];
    streamed?: boolean;
    /** What a schema says of the nodes that it gives. */
    known?: SequenceType;
  };
  /** Sorts nodes into document order and drops duplicates. */
  ordered: { input: Expr };
  /** Whether one item is a node that passes a test. */
  isNode: { operand: Expr; tests: readonly NodeTest[] };

  // Decisions
  /** `fallback` is the written branch that `otherwise` stands for. */
  decision: { branches: readonly Branch[]; otherwise: Expr; written?: WrittenDecision; fallback?: WrittenBranch };
  /** Chooses by one node's kind and name. */
  nameSwitch: {
    subject: Expr;
    cases: readonly { kind: Kind; uri: string; local: string; body: Expr }[];
    otherwise: Expr;
  };
  logical: { operator: 'and' | 'or'; operands: readonly Expr[] };
  not: { operand: Expr };
  /** The effective boolean value. */
  boolean: { operand: Expr };
  /** A test that counts as false if it raises a dynamic error, as a pattern does. */
  guarded: { test: Expr };

  // Operators and conversions
  comparison: {
    /** `compatible` is a general comparison by XPath 1.0's rules. A `value` comparison has atomized operands. */
    rules: 'compatible' | 'general' | 'value';
    operator: GeneralOperator;
    left: Expr;
    right: Expr;
    /** Undefined for the codepoint collation. */
    collation?: Expr;
    /** For casting untyped values to `xs:QName`. */
    namespaces?: Expr;
  };
  /** Each operand is at most one atomic value. */
  arithmetic: { operator: ArithmeticOperator; left: Expr; right: Expr };
  atomize: { operand: Expr };
  /** `string()` and `number()` of the first item. */
  string: { operand: Expr };
  number: { operand: Expr };
  /** Joins strings. */
  concat: { parts: readonly Expr[] };
  /** Checks a value against a type, after the function conversion rules if `converts`. */
  check: { operand: Expr; required: SequenceType; converts: boolean; code: string; role: string };

  // Calls and host values
  /** Arguments are passed as sequences. A result that is at most one double or untyped value comes back bare. */
  call: { callee: Callee; args: readonly Expr[]; effect: Effect };
  invoke: { unit: Unit; args: readonly Expr[] };
  /** A JavaScript function. One that `pushes` takes an output first; any other returns a sequence. */
  lambda: { parameters: readonly Variable[]; body: Expr; pushes: boolean };
  /** At most one atomic value, as a bare JavaScript string or number, or null. */
  bare: { operand: Expr };
  /** JSON data, or `undefined`. */
  data: { value: unknown };
  /** Made once, when the unit is loaded: by a method of `Link`, or by a runtime function that takes the link first. */
  constant: { via: 'link' | 'runtime'; name: string; args: readonly unknown[]; hint: string; unshared?: boolean };
  /** The current output, the program's `NumberConversions`, or the `Run`. */
  ambient: { name: 'output' | 'conversions' | 'run' };
  /** A JavaScript object, or with no keys an array. */
  record: { keys: readonly string[] | undefined; values: readonly Expr[] };
  /** A property of a record. It is `undefined` if the record is `undefined` or has no such key. */
  field: { record: Expr; key: string };
  /** Whether an argument or field is there at all. */
  supplied: { operand: Expr };

  // Instructions
  /**
   * `name` is a `Name`, and `namespaces` the `NamespaceScope` to copy. `preserves` keeps the content's type
   * annotations.
   */
  element: { name: Expr; namespaces: Expr; inherit: boolean; preserves?: boolean; content: Expr };
  /** A node that has no children. `name` is a `Name`, or for a namespace node a string. */
  leaf: { nodeKind: Kind; name?: Expr; value: Expr; raw?: boolean };
  /** A shallow copy of one item. */
  copy: { operand: Expr; copyNamespaces: boolean; inherit: boolean; preserves?: boolean; content: Expr };
  /** What `content` writes: as a new document, as that document's string value, or as the items themselves. */
  capture: { as: 'document' | 'text' | 'sequence'; baseUri: string | undefined; content: Expr };
}

export type ExprKind = keyof Forms;
export type Form<K extends ExprKind = ExprKind> = { [F in K]: { readonly kind: F } & Readonly<Forms[F]> }[K];
export type ExprOf<K extends ExprKind> = { [F in K]: Form<F> & { readonly type: StaticType } }[K];
/** The one intermediate form, for XPath and XSLT alike. Make nodes with the functions of `build.ts`. */
export type Expr = ExprOf<ExprKind>;

declare const VALUE: unique symbol;
/**
 * An expression whose value has a known JavaScript type, so that TypeScript refuses to pass it to a runtime function
 * that takes another. A plain `Expr` gives XPath items, which its `StaticType` describes, and fits any parameter.
 */
export type Giving<Value> = Expr & { readonly [VALUE]?: { readonly value: Value } };
/** The type that an expression is known to give. */
export type ValueOf<E> = typeof VALUE extends keyof E ? (E extends Giving<infer Value> ? Value : never) : never;
