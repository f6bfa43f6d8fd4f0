import type { Span } from '../../diagnostics/span.ts';
import type { Dialect } from '../../dialect/dialect.ts';
import { empty, ref } from '../ir/build.ts';
import { type Expr, type ExprKind, type ExprOf, type Unit, Variable } from '../ir/expr.ts';
import { isOneStep } from '../ir/facts.ts';
import { Is, only, STRING } from '../ir/static-type.ts';
import type { WrittenDecision } from '../ir/written-decision.ts';
import { literal, quote } from './javascript.ts';
import {
  arrayValue,
  asNode,
  boxed,
  type CodeValue,
  inForm,
  isPresent,
  type NodeValue,
  naturalForm,
  naturalValue,
  pinned,
  sequenceValue,
  type Value,
} from './value.ts';
import { Writer } from './writer.ts';

/** Writes the statements for one item of a loop. It is called once, so that no code is repeated. */
export type Consumer = (item: Value) => void;

/**
 * The ways in which one kind of IR node can be compiled. At least one is needed, and `Generator` derives the others.
 */
export interface Construct<K extends ExprKind> {
  /** It may return undefined, having written nothing, to make the generator use one of the other ways. */
  value?(expr: ExprOf<K>, g: Generator): Value | undefined;
  condition?(expr: ExprOf<K>, g: Generator): string;
  each?(expr: ExprOf<K>, g: Generator, consume: Consumer): void;
  /** Writes the items to the current output. `tail` says that nothing follows in the unit. */
  push?(expr: ExprOf<K>, g: Generator, tail: boolean): void;
  /** For a node that only routes control: writes its statements, and leaves each possible result to `finish`. */
  route?(expr: ExprOf<K>, g: Generator, finish: (result: Expr) => void): void;
}

export type Constructs<K extends ExprKind = ExprKind> = { readonly [F in K]: Construct<F> };

/** What the units of one program share. */
export interface ProgramFacts {
  /** Registers a place in the stylesheet, and returns the number by which the current unit refers to it. */
  addSite(span: Span): number;
  /** Records that the current unit calls another, and returns the other's id. */
  refer(unit: Unit): string;
  /** Whether a unit may be part of a chain of tail calls, and so should return a `TailCall` when the stack is deep. */
  bounces(unit: Unit): boolean;
  /** The number of the counter for a unit or a written branch. */
  counter(counted: object): number;
  /** For a report: the lines to write before and after the code of a decision. */
  marksFor?(decision: WrittenDecision): [start: string, end: string];
  readonly dialect: Dialect;
  readonly counts: boolean;
  readonly profiles: boolean;
  /** Whether the code is only to be run, and never shown. */
  readonly isTerse?: boolean;
}

/** Whether an expression can give more items than the input has nodes. A single step from one node cannot. */
function mayOutgrowInput(expr: Expr): boolean {
  return expr.type.max > 1 && !isOneStep(expr);
}

/** Compiles the expressions of one unit: for a value, as a condition, as a loop, or to an output. */
export class Generator extends Writer {
  /** The name of the current output. */
  out = 'out';
  /** The base URI of the nodes that are built here: that of the innermost capture, or else of the unit's module. */
  baseUri: string | undefined;
  /** Set once the unit has called itself in tail position, and so needs a loop. */
  loops = false;
  /** Set once the code has named `run`, which the unit must then declare. */
  usesRun = false;
  /** The names of the function's own parameters. */
  readonly parameterNames: string[] = [];
  /** For each variable whose error is deferred, the name that holds the error. */
  readonly failures = new Map<Variable, string>();
  readonly #bindings = new Map<Variable, Value>();
  readonly #cells = new Map<Unit, string>();

  constructor(
    private readonly constructs: Constructs,
    readonly program: ProgramFacts,
    readonly unit: Unit,
    readonly deferrable: ReadonlySet<Variable>,
  ) {
    super(program.isTerse ?? false);
    this.baseUri = unit.span?.source.uri;
  }

  bind(variable: Variable, value: Value): void {
    this.#bindings.set(variable, value);
  }

  /** Wraps JavaScript code that gives a string as an IR expression. */
  standIn(code: string): Expr {
    const variable = new Variable('result', STRING);
    this.bind(variable, sequenceValue(code));
    return ref(variable);
  }

  /** A copy of a unit whose calls go through the cell that `code` gives, so that the callee is chosen at run time. */
  standInUnit(like: Unit, code: string): Unit {
    const unit = { ...like, span: like.span, body: like.isOpaque ? empty() : like.body };
    this.#cells.set(unit, code);
    return unit;
  }

  /** Code for the id of the unit that is being generated. */
  get self(): string {
    return this.constant('self', quote(this.unit.id));
  }

  /** Code for the `Cell` that holds a unit's function. */
  cell(unit: Unit): string {
    return (
      this.#cells.get(unit) ?? this.constant(unit.label ?? 'unit', `link.unit(${quote(this.program.refer(unit))})`)
    );
  }

  /** Code for the counter of a unit or a written branch. */
  counter(counted: object): string {
    return this.constant('counter', `link.counter(${this.program.counter(counted)})`);
  }

  lookup(variable: Variable): Value {
    const value = this.#bindings.get(variable);
    if (!value) throw new Error(`the variable ${variable.name} is used outside its scope`);
    return value;
  }

  /** The name of the current `Run`. */
  get run(): string {
    this.usesRun = true;
    return 'run';
  }

  get conversions(): string {
    return this.constant('conversions', 'link.conversions');
  }

  /** The name of a constant that holds some JSON data. */
  data(hint: string, value: unknown): string {
    return this.constant(hint, literal(value));
  }

  /**
   * Compiles an expression for its value. The returned code may be evaluated later, but only once, and only in the
   * current block.
   */
  value(expr: Expr): Value {
    const construct = this.#constructOf(expr);
    if (expr.type.pushes) return this.captureItems(expr);
    const value = construct.value?.(expr, this);
    if (value) return value;
    if (construct.condition) return sequenceValue(construct.condition(expr, this));
    return construct.each ? this.#collect(expr) : this.#routeToTemporary(expr);
  }

  /** Code for a value as a `Sequence`. */
  boxed(expr: Expr): string {
    return boxed(this, this.value(expr));
  }

  /** Code for a single item with no box around it: a double or an untyped value comes as a bare number or string. */
  plain(expr: Expr): string {
    return inForm(this, this.value(expr), naturalForm(expr.type));
  }

  /** Compiles an expression that gives exactly one node. */
  node(expr: Expr): NodeValue {
    return asNode(this, this.value(expr));
  }

  /** Code for an expression that gives one boolean. It binds at least as tightly as `===`. */
  condition(expr: Expr): string {
    return this.#constructOf(expr).condition?.(expr, this) ?? this.boxed(expr);
  }

  each(expr: Expr, consume: Consumer): void {
    const construct = this.#constructOf(expr);
    if (construct.each && !expr.type.pushes) construct.each(expr, this, consume);
    else this.eachOf(this.value(expr), expr, consume);
  }

  /** Loops over a value that has been computed. */
  eachOf(value: Value, { type }: Expr, consume: Consumer): void {
    if (type.max > 1 && value.form === 'sequence') {
      // A sequence of integers may be a range, which is indexed instead of being expanded into an array.
      const mayBeRange = (type.items & Is.Integer) !== 0;
      const items = value.isArray
        ? this.pin('items', value.code)
        : this.declare('const', 'items', `${this.runtime(mayBeRange ? 'indexable' : 'toArray')}(${value.code})`);
      const isIndexed = value.isArray || !mayBeRange;
      const i = this.name('i');
      this.block(`for (let ${i} = 0; ${i} < ${items}.length; ${i}++)`, () =>
        consume(sequenceValue(this.declare('const', 'item', isIndexed ? `${items}[${i}]` : `${items}.at(${i})`))),
      );
      return;
    }
    const single = pinned(this, 'item', value);
    if (type.max === 0) return;
    if (type.min === 1) consume({ ...single, optional: false });
    else this.block(`if (${isPresent(single)})`, () => consume({ ...single, optional: false }));
  }

  /** Writes an expression's items to the current output. */
  push(expr: Expr, tail = false): void {
    const construct = this.#constructOf(expr);
    if (construct.push) construct.push(expr, this, tail);
    else if (construct.route) construct.route(expr, this, (result) => this.push(result, tail));
    else this.pushItems(expr);
  }

  pushItems(expr: Expr): void {
    this.each(expr, (item) => this.line(`${this.out}.item(${boxed(this, item)});`));
  }

  /** Follows `let` and decisions down to each expression that can give the result. */
  route(expr: Expr, finish: (result: Expr) => void): void {
    const construct = this.#constructOf(expr);
    if (construct.route) construct.route(expr, this, (result) => this.route(result, finish));
    else finish(expr);
  }

  /** Runs `action` with another current output. */
  writingTo(out: string, action: () => void): void {
    const outer = this.out;
    this.out = out;
    action();
    this.out = outer;
  }

  /** Code for the `Origin` of the nodes that are built here. */
  get origin(): string {
    return this.data('origin', { baseUri: this.baseUri });
  }

  captureItems(expr: Expr): CodeValue {
    const capture = this.declare('const', 'capture', `${this.run}.captures.sequence(${this.origin})`);
    this.writingTo(capture, () => this.push(expr));
    const items = this.declare('const', 'items', `${capture}.close()`);
    return sequenceValue(expr.type.max > 1 ? items : `${this.runtime('first')}(${items})`, expr.type.min === 0);
  }

  /** Declares a temporary for at most one item. Returns it, and the function that assigns to it. */
  single({ type }: Expr): [result: Value, assign: Consumer] {
    if (type.max === 1 && only(type, Is.Node)) {
      const [tree, index] = [this.declare('let', 'tree'), this.declare('let', 'node', '-1')];
      const assign: Consumer = (item) => {
        const node = asNode(this, item);
        this.line(`${tree} = ${node.tree}; ${index} = ${node.index};`);
      };
      return [{ form: 'node', tree, index, optional: type.min === 0 }, assign];
    }
    const result = naturalValue(this.declare('let', 'item', 'null'), type);
    return [result, (item) => this.line(`${result.code} = ${inForm(this, item, result.form)};`)];
  }

  /** Adds an expression's items to an array. */
  gather(expr: Expr, array: string): void {
    this.each(expr, (item) => {
      const push = `${array}.push(${boxed(this, item)})`;
      this.line(mayOutgrowInput(expr) ? `${this.run}.memory.grown(${push});` : `${push};`);
    });
  }

  /** Writes a memory check, for a place that is reached again and again. */
  step(): void {
    this.line(`${this.run}.memory.step();`);
  }

  #collect(expr: Expr): Value {
    if (expr.type.max < 2) {
      const [result, assign] = this.single(expr);
      this.each(expr, assign);
      return result;
    }
    const items = this.declare('const', 'items', '[]');
    this.gather(expr, items);
    return arrayValue(items);
  }

  #routeToTemporary(expr: Expr): Value {
    const result = naturalValue(this.declare('let', 'result'), expr.type);
    this.route(expr, (leaf) => this.line(`${result.code} = ${inForm(this, this.value(leaf), result.form)};`));
    return result;
  }

  #constructOf(expr: Expr): Construct<ExprKind> {
    return this.constructs[expr.kind] as Construct<ExprKind>;
  }
}
