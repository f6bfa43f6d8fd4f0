import type { Signature } from '../../../runtime/signature.ts';
import { argumentsOf, signatureOf } from '../../ir/call.ts';
import type { Callee, Expr, ExprOf, Variable } from '../../ir/expr.ts';
import { freeVariables, passedVariable } from '../../ir/facts.ts';
import { Is, only } from '../../ir/static-type.ts';
import type { Optimizer } from '../index.ts';
import { ABOVE, copied, GROUNDED, isAbove, isGrounded, join, type Level, LOADED, wrapping } from './level.ts';
import type { Binding, Levels } from './levels.ts';
import { Blocked } from './obstacle.ts';

type Call = ExprOf<'call'>;

const CONTAINERS = Is.Map | Is.Array | Is.Function;

function described(callee: Callee): string {
  if (callee.from === 'library') return `${callee.traits.name.replace('fn:', '')}()`;
  return callee.declared === 'isSelected' ? 'a pattern with a position' : 'this instruction';
}

/**
 * Whether a call may look at any part of a node's tree. One that is given a function item may, by calling it on its
 * other arguments.
 */
function seesWholeTree({ callee, args }: Call): boolean {
  const { sight = 'tree' } = callee.traits;
  const isFunction = ({ type }: Expr): boolean => only(type, CONTAINERS) && (type.items & Is.Function) !== 0;
  return sight === 'tree' || args.some(isFunction);
}

/** If a variable holds a grouper that processes each group as it ends, the function that it calls for that. */
export function groupAction({ value }: Binding): ExprOf<'lambda'> | undefined {
  if (value?.kind !== 'call' || signatureOf(value)?.calls !== 'per group') return undefined;
  return value.args.find((arg) => arg.kind === 'lambda');
}

/** The part of the streaming proof that is about calls. It knows a function only by the traits that it declares. */
export class CallLevels {
  /** Whether the code asks for accumulators, which must then keep pace with the parser. */
  usesAccumulators = false;
  /** The open node whose children have all been read. */
  #finished: Variable | undefined;

  constructor(
    private readonly levels: Levels,
    private readonly optimizer: Optimizer,
  ) {}

  /**
   * Runs a proof about code that comes after the children of the open `node` have been read. Pass undefined for any
   * other code.
   */
  afterChildrenOf<T>(node: Variable | undefined, proof: () => T): T {
    const outer = this.#finished;
    this.#finished = node;
    try {
      return proof();
    } finally {
      this.#finished = outer;
    }
  }

  of(call: Call): Level {
    const signature = signatureOf(call);
    const accumulator = argumentsOf(call, 'accumulatorValue');
    if (accumulator) return this.#accumulator(accumulator[2], accumulator[3], accumulator[4]);
    if (signature?.runs === 'rules') return this.#anyRule(call.args);
    const given = this.given(call);
    const isWide = seesWholeTree(call);
    if (isWide && !isGrounded(given))
      throw new Blocked(`${described(call.callee)} can look at any part of the input`, 'outside');
    if (call.callee.traits.sight === 'order') this.levels.comparable(given);
    if (signature) this.#checkUnitsRun(signature, given);
    if (call.callee.from === 'method' && signature?.acts) return this.#onObject(call);
    const passed = isWide ? join(given, LOADED) : given;
    let result = passed;
    for (const arg of call.args) if (arg.kind === 'lambda') result = join(result, this.#lambda(arg, passed, isWide));
    return this.#result(call, result, isWide);
  }

  /** The level of all the arguments but the functions. */
  given({ callee, args }: Call, from = 0): Level {
    const reads = callee.traits.sight === 'subtree' || callee.traits.sight === 'order';
    let level = GROUNDED;
    for (const arg of args.slice(from)) {
      if (arg.kind !== 'lambda') level = join(level, reads ? this.levels.absorbed(arg) : this.levels.of(arg));
    }
    return level;
  }

  /** Notes that a grouper is given members of this level, and returns the level of what its action writes. */
  handOver(grouper: Binding, action: ExprOf<'lambda'>, members: Level): Level {
    grouper.level = join(grouper.level, this.#lambda(action, members, false));
    return grouper.level;
  }

  #result({ callee, type }: Call, level: Level, isWide: boolean): Level {
    const { gives } = callee.traits;
    if (gives === 'documents') return wrapping(LOADED);
    if (gives === 'new' || (gives === 'copies' && this.optimizer.accumulatorUnits.length === 0)) return copied(level);
    return isWide || only(type, CONTAINERS) ? wrapping(level) : level;
  }

  /**
   * The level of a lambda's result when it is called with `given`. One that `escapes` may be called later, after the
   * parser has moved on, so the variables that it captures count too.
   */
  #lambda(lambda: ExprOf<'lambda'>, given: Level, escapes: boolean): Level {
    const { levels } = this;
    const args = lambda.parameters.map(() => given);
    let level = levels.assuming(lambda.parameters, args, () => levels.absorbed(lambda.body));
    if (escapes) for (const variable of freeVariables(lambda)) level = join(level, levels.bindingOf(variable).level);
    return level;
  }

  /** A method that changes its object is taken to keep the nodes that it is given. */
  #onObject(call: Call): Level {
    const [object] = call.args;
    const kept = this.given(call, 1);
    if (object.kind !== 'variable') throw new Blocked('this keeps nodes of the input', 'kept');
    const binding = this.levels.bindingOf(object.variable);
    if (binding.lasts && !isGrounded(kept))
      throw new Blocked('this keeps nodes of the input from one record to the next', 'kept');
    const action = groupAction(binding);
    if (action) return this.handOver(binding, action, kept);
    binding.level = join(binding.level, kept);
    return binding.level;
  }

  /**
   * Checks the code that a runtime function runs by itself, such as keys or `xsl:evaluate`. That code could reach a
   * streamed node through a global variable.
   */
  #checkUnitsRun({ sight, runs = sight ? undefined : 'anything' }: Signature, given: Level): void {
    const { levels, optimizer } = this;
    if (runs === 'keys') for (const unit of optimizer.keyUnits) levels.ofUnit(unit, [given]);
    else if (runs && optimizer.globalUnits.some((unit) => !isGrounded(levels.ofGlobal(unit))))
      throw new Blocked('this can reach the input through any global variable', 'outside');
  }

  /** The level of an accumulator's value. Its rules run as each node is parsed, before the node's content is known. */
  #accumulator(name: Expr, node: Expr, phase: Expr): Level {
    const { levels } = this;
    levels.of(name);
    const level = levels.of(node);
    const isAfter = phase.kind !== 'literal' || phase.value !== 'start';
    if (isAbove(level) && isAfter && passedVariable(node) !== (this.#finished ?? null)) {
      throw new Blocked('accumulator-after() is called before the children have been read', 'content');
    }
    let value = wrapping(LOADED);
    for (const unit of this.optimizer.accumulatorUnits)
      value = join(value, levels.ofUnit(unit, [isGrounded(level) ? level : ABOVE, GROUNDED, wrapping(LOADED)]));
    if (!isGrounded(value)) throw new Blocked('an accumulator holds nodes of the input', 'kept');
    this.usesAccumulators ||= !isGrounded(level);
    return value;
  }

  /** Which rule these instructions reach is only known at run time, so every mode must be safe. */
  #anyRule(args: readonly Expr[]): Level {
    const { levels } = this;
    const levelOf = (some: readonly Expr[]): Level => some.reduce((all, arg) => join(all, levels.of(arg)), GROUNDED);
    const [given, other] = [levelOf(args), levelOf(args.filter((arg) => arg.type.items & Is.Host))];
    return this.optimizer.facts.dispatchers.reduce(
      (level, unit) => join(level, levels.ofUnit(unit, [given, GROUNDED, GROUNDED, other, other])),
      GROUNDED,
    );
  }
}
