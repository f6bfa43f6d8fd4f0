import { Effect, type Expr, type ExprOf, type Unit, type Variable } from '../../ir/expr.ts';
import { freeVariables, passedVariable } from '../../ir/facts.ts';
import { Is, only } from '../../ir/static-type.ts';
import { someChild } from '../../ir/walk.ts';
import type { Optimizer } from '../index.ts';
import { dispatchesAtRunTime } from '../unit-facts.ts';
import { COPYING, describeCallee, sightOf } from './known-calls.ts';
import { Blocked, Proofs, placed, tried } from './obstacle.ts';
import { leadingNodeTest } from './open-node.ts';

/**
 * Where the nodes of a value can be in the streamed document. From 0 on they are in a record that has been read whole,
 * at least so many levels below its top. The lowest level of any of them is the level of the value.
 */
export type Level = number;
/** An ancestor of the record, whose name and attributes are all that is there. */
export const ABOVE = -1;
/** No node of the streamed document at all. */
export const GROUNDED = Number.POSITIVE_INFINITY;
const DEEPEST = 4;

const lower = (level: Level): Level => (level === GROUNDED ? level : Math.min(level + 1, DEEPEST));

/** Proves that code needs no more of the input than the current record and its ancestors' start tags. */
export class Levels {
  #variables = new Map<Variable, Level>();
  /** The variables that are bound outside the innermost streaming loop, and so outlive its records. */
  readonly lasting = new Set<Variable>();
  /** Parts that have been rewritten to stream, with the level of their result. */
  readonly settled = new WeakMap<Expr, Level>();
  /** Whether the code asks for accumulators, which must then keep pace with the parser. */
  usesAccumulators = false;
  /** The open node whose children have all been read. */
  #finished: Variable | undefined;
  readonly #units = new Proofs<Level>();

  constructor(
    private readonly optimizer: Optimizer,
    /** The level of the global context item. */
    private readonly globalItem: Level,
  ) {}

  /** Runs a proof with some variables at given levels. */
  assuming<T>(variables: readonly Variable[], levels: readonly Level[], proof: () => T): T {
    const outer = this.#variables;
    this.#variables = new Map(outer);
    for (const [i, variable] of variables.entries()) this.#variables.set(variable, levels[i] ?? GROUNDED);
    try {
      return proof();
    } finally {
      this.#variables = outer;
    }
  }

  of(expr: Expr): Level {
    const level = this.settled.get(expr) ?? this.#of(expr);
    return only(expr.type, Is.Atomic) ? GROUNDED : level;
  }

  /** The level of a value whose nodes are read to their ends. */
  absorbed(expr: Expr): Level {
    const level = this.of(expr);
    if (level === ABOVE && !only(expr.type, Is.Node & ~Is.Parent)) {
      throw new Blocked('this needs all the content of an element that is too far out to be a record', 'content');
    }
    return level;
  }

  /** Whether code needs nothing of an open node's content but the accumulators' values after it. */
  isSafeAfterChildren(expr: Expr, node: Variable): boolean {
    this.#finished = node;
    const level = tried(() => this.absorbed(expr));
    this.#finished = undefined;
    if (level instanceof Blocked) return false;
    this.settled.set(expr, level);
    return true;
  }

  #of(expr: Expr): Level {
    switch (expr.kind) {
      case 'variable':
        return this.#variables.get(expr.variable) ?? GROUNDED;
      case 'global':
        return this.#unit(expr.unit, [this.globalItem]);
      case 'invoke':
        return this.#unit(
          expr.unit,
          expr.args.map((arg) => this.of(arg)),
        );
      case 'at':
        return placed(expr.span, () => this.of(expr.body));
      case 'let':
        return this.#let(expr);
      case 'for':
      case 'filter':
      case 'some': {
        const input = this.of(expr.input);
        this.#variables.set(expr.item, input);
        const result = this.of(expr.kind === 'for' ? expr.body : expr.test);
        return expr.kind === 'filter' ? input : result;
      }
      case 'decision':
        return this.#decision(expr);
      case 'nameSwitch':
        return this.#lowest(expr, (child) => (child === expr.subject ? GROUNDED : this.of(child)));
      case 'axis':
        return this.#axis(expr);
      case 'field':
        return this.#field(expr);
      case 'ordered':
        return this.#ordered(expr);
      case 'call':
        return this.#call(expr);
      case 'lambda':
        return this.#lambda(expr, GROUNDED);
      case 'check':
        return expr.converts && expr.required.item?.is === 'atomic'
          ? this.absorbed(expr.operand)
          : this.of(expr.operand);
      case 'copy':
        this.of(expr.operand);
        this.absorbed(expr.content);
        return GROUNDED;
      case 'capture':
        if (expr.as === 'sequence') return this.of(expr.content);
        return this.#absorbAll(expr);
      case 'element':
      case 'comparison':
      case 'atomize':
      case 'string':
      case 'number':
        return this.#absorbAll(expr);
      default:
        return this.#lowest(expr, (child) => this.of(child));
    }
  }

  #lowest(expr: Expr, levelOf: (child: Expr) => Level): Level {
    let lowest = GROUNDED;
    someChild(expr, (child) => {
      lowest = Math.min(lowest, levelOf(child));
      return false;
    });
    return lowest;
  }

  #absorbAll(expr: Expr): Level {
    this.#lowest(expr, (child) => this.absorbed(child));
    return GROUNDED;
  }

  /** A host object can be given nodes to keep, which lowers its level; the body is then looked at again. */
  #let({ variable, value, body }: ExprOf<'let'>): Level {
    this.#variables.set(variable, this.of(value));
    for (;;) {
      const before = this.#variables.get(variable);
      const result = this.of(body);
      if (this.#variables.get(variable) === before) return result;
    }
  }

  /** A node that a test has shown to have no children is as good as a record. */
  #decision({ branches, otherwise }: ExprOf<'decision'>): Level {
    return branches.reduce((lowest, { test, body }) => {
      this.of(test);
      const leading = leadingNodeTest(test);
      const isLeaf =
        leading &&
        this.#variables.get(leading.node) === ABOVE &&
        leading.tests.every(({ kinds }) => !(kinds & Is.Parent));
      return Math.min(lowest, isLeaf ? this.assuming([leading.node], [0], () => this.of(body)) : this.of(body));
    }, this.of(otherwise));
  }

  /** The rules run as each node is parsed, when nothing is known of its content. */
  #accumulator([, , name, node, phase]: readonly Expr[]): Level {
    this.of(name);
    const level = this.of(node);
    if (level === GROUNDED) return level;
    const isAfter = phase.kind !== 'literal' || phase.value !== 'start';
    if (level === ABOVE && isAfter && passedVariable(node) !== (this.#finished ?? null)) {
      throw new Blocked('accumulator-after() is called before the children have been read', 'content');
    }
    for (const unit of this.optimizer.accumulatorUnits) {
      if (this.#unit(unit, [ABOVE]) !== GROUNDED) throw new Blocked('an accumulator holds nodes of the input', 'kept');
    }
    this.usesAccumulators = true;
    return GROUNDED;
  }

  /** Which rule these instructions reach is only known at run time, so every mode must be safe. */
  #anyMode(args: readonly Expr[]): Level {
    const given = args.reduce((lowest, arg) => Math.min(lowest, this.of(arg)), GROUNDED);
    if (given === GROUNDED) return given;
    const { dispatchers } = this.optimizer.facts;
    const other = args
      .filter((arg) => arg.type.items & Is.Host)
      .reduce((lowest, arg) => Math.min(lowest, this.of(arg)), GROUNDED);
    return dispatchers.reduce(
      (lowest, unit) => Math.min(lowest, this.#unit(unit, [given, GROUNDED, GROUNDED, other, other])),
      GROUNDED,
    );
  }

  #axis({ axis, origin, type }: ExprOf<'axis'>): Level {
    const from = this.of(origin);
    if (from === GROUNDED || axis === 'self' || type.max === 0) return from;
    if (axis === 'attribute' || axis === 'namespace') return lower(from);
    if (axis === 'parent') return Math.max(from - 1, ABOVE);
    if (axis.startsWith('ancestor')) return ABOVE;
    if (axis.endsWith('sibling') && from > 0) return from;
    if (/^(following|preceding)/.test(axis))
      throw new Blocked(`the ${axis} axis can lead out of the current record`, 'outside');
    if (from > ABOVE) return axis === 'descendant-or-self' ? from : lower(from);
    // The document element is never released.
    if (axis === 'child' && only(origin.type, Is.Document) && only(type, Is.Element)) return ABOVE;
    throw new Blocked('this reads children that have been passed over, or are not yet read', 'content');
  }

  #field({ record, key }: ExprOf<'field'>): Level {
    const level = this.of(record);
    if (key === 'root') return level === GROUNDED ? level : ABOVE;
    return key === 'run' || (key === 'name' && only(record.type, Is.Node)) ? GROUNDED : level;
  }

  /** The ancestors of a group's members are copies, so only those of one node can be told apart and put in order. */
  #ordered({ input }: ExprOf<'ordered'>): Level {
    const level = this.of(input);
    let path = input;
    while (path.kind === 'filter' || (path.kind === 'for' && path.input.type.max < 2))
      path = path.kind === 'for' ? path.body : path.input;
    if (level === ABOVE && path.kind !== 'axis')
      throw new Blocked('this combines the ancestors of several nodes', 'outside');
    return level;
  }

  #lambda(lambda: ExprOf<'lambda'>, given: Level): Level {
    for (const parameter of lambda.parameters) this.#variables.set(parameter, given);
    const captured = [...freeVariables(lambda)].map((variable) => this.#variables.get(variable) ?? GROUNDED);
    return Math.min(this.absorbed(lambda.body), ...captured);
  }

  #call({ callee, args, effect }: ExprOf<'call'>): Level {
    if (callee.name === 'accumulatorValue') return this.#accumulator(args);
    if (dispatchesAtRunTime(callee)) return this.#anyMode(args);
    const sight = sightOf(callee);
    const levels = args.map((arg) =>
      arg.kind === 'lambda' ? GROUNDED : sight === 'subtree' ? this.absorbed(arg) : this.of(arg),
    );
    const given = levels.reduce((a, b) => Math.min(a, b), GROUNDED);
    const isHigherOrder = args.some(
      ({ type }) => type.max > 0 && only(type, Is.Function | Is.Map | Is.Array) && type.items & Is.Function,
    );
    if (given !== GROUNDED && (sight === 'anything' || isHigherOrder)) {
      throw new Blocked(`${describeCallee(callee)} can look at any part of the input`, 'outside');
    }
    // A group's members may be streamed records, though they are only added later.
    const passed = callee.name === 'consecutiveGroups' ? Math.min(given, 0) : given;
    const result = args.reduce(
      (level, arg) => (arg.kind === 'lambda' ? Math.min(level, this.#lambda(arg, passed)) : level),
      given,
    );
    if (callee.from === 'method' && effect & Effect.Acts)
      this.#keep(
        args[0],
        levels.slice(1).reduce((a, b) => Math.min(a, b), GROUNDED),
      );
    // A copy finds its accumulators' values through its original.
    if (callee.from === 'library' && this.optimizer.accumulatorUnits.length > 0) return result;
    return COPYING.has(callee.name) || callee.name === 'consecutiveGroups' ? GROUNDED : result;
  }

  #keep(keeper: Expr, level: Level): void {
    if (level === GROUNDED || keeper.kind === 'ambient') return;
    if (keeper.kind !== 'variable' || this.lasting.has(keeper.variable))
      throw new Blocked('this keeps nodes of the input from one record to the next', 'kept');
    this.#variables.set(keeper.variable, Math.min(level, this.#variables.get(keeper.variable) ?? GROUNDED));
  }

  #unit(unit: Unit, args: readonly Level[]): Level {
    const key = `${unit.id} ${args}`;
    const prove = (assumed: Level): Level => {
      const proof = (): Level =>
        placed(unit.span, () => this.assuming(unit.parameters, args, () => this.of(this.optimizer.simplified(unit))));
      const result = this.#units.prove(key, assumed, proof);
      return result < assumed ? prove(result) : assumed;
    };
    const finished = this.#finished;
    this.#finished = undefined;
    const level = this.#units.get(key) ?? prove(GROUNDED);
    this.#finished = finished;
    return level;
  }
}
