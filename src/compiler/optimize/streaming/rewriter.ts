import * as ir from '../../ir/build.ts';
import type { Branch, Expr, ExprOf, NodeTest, Unit, Variable } from '../../ir/expr.ts';
import { passedVariable } from '../../ir/facts.ts';
import { Is } from '../../ir/static-type.ts';
import { someChild } from '../../ir/walk.ts';
import type { Optimizer } from '../index.ts';
import { GROUNDED, isAbove, isGrounded, join, type Level, LOADED, RECORD, wrapping } from './level.ts';
import { Levels } from './levels.ts';
import { Blocked, Proofs, placed, tried } from './obstacle.ts';
import { streamOneReader } from './one-reader.ts';
import { asksForDocument, both, leadingNodeTest, type OpenNode, rulesOut, without } from './open-node.ts';
import { streamPath } from './paths.ts';

/** An open node and the variable that holds it. Its children can be read once. */
export interface Source {
  readonly variable: Variable;
  readonly node: OpenNode;
  /** Whether results go straight to an output. */
  readonly pushing: boolean;
}

export interface Streamed {
  readonly expr: Expr;
  readonly level: Level;
  /** Set if each item is released when the next is asked for, so that the items must be used one at a time. */
  readonly fleeting?: boolean;
  /** Set if the items are themselves open nodes, whose children have not been read yet. */
  readonly open?: OpenNode;
}

/**
 * The deepest nesting that the proof takes on. Its time is quadratic, since it looks again at an expression for each
 * enclosing one.
 */
const MOST_NESTED = 300;

function isNestedDeeper(expr: Expr, limit: number): boolean {
  const left = expr.kind === 'let' || expr.kind === 'sequence' ? limit : limit - 1;
  return left < 0 || someChild(expr, (child) => isNestedDeeper(child, left));
}

/** Reads the rest of a node before `body` runs. */
export function completing(node: Expr, body: Expr): Expr {
  return ir.using('completed', ir.call('complete', [node]), () => body);
}

/**
 * Rewrites code so that it reads the children of open nodes as they are parsed. Where code does more with a node than
 * go through its children once, the node is read whole first: it is then a record, and that code stays as it is.
 */
export class Rewriter {
  readonly levels: Levels;
  readonly #variants = new Proofs<Unit>();

  constructor(
    private readonly optimizer: Optimizer,
    globalItem: Level,
    /** What the document's children can be. */
    readonly topLevel: readonly NodeTest[] | undefined,
    /**
     * Set if the result will not be run. A trial only shows, before the input is opened, whether streaming may be
     * possible.
     */
    private readonly isTrial = false,
  ) {
    this.levels = new Levels(optimizer, globalItem);
  }

  get hasAccumulators(): boolean {
    return this.optimizer.accumulatorUnits.length > 0;
  }

  /** Starts the accumulators on a document, if the code that has been rewritten for it uses them. */
  tracking(document: Variable, body: Expr): Expr {
    if (!this.levels.calls.usesAccumulators) return body;
    return ir.sequence([ir.call('trackAccumulators', [ir.currentRun(), ir.ref(document)]), body]);
  }

  /**
   * Rewrites an expression to stream the source's children. With `opens`, a step to the document element streams too,
   * so that its children can be read in turn.
   */
  stream(expr: Expr, source: Source, opens = false): Streamed {
    const { levels } = this;
    const level = tried(() => levels.of(expr));
    const isStill = !(level instanceof Blocked);
    if (isStill && (!isAbove(level) || !(source.pushing || opens))) return { expr, level };
    const forward = tried(() => this.#forward(expr, source, opens));
    if (isStill && !source.pushing && forward instanceof Blocked) return { expr, level };
    const result = forward instanceof Blocked ? this.#asRecord(expr, source, forward) : forward;
    return { ...result, expr: levels.settle(result.expr, result.level) };
  }

  /** Like `stream`, for a use that needs each item complete. */
  whole(expr: Expr, source: Source): Streamed {
    return this.read(this.stream(expr, source));
  }

  /** Like `whole`, for the whole body of a unit or an `xsl:source-document`. */
  body(expr: Expr, source: Source): Streamed {
    if (isNestedDeeper(expr, MOST_NESTED)) throw new Blocked('the instructions here are nested too deeply', 'depth');
    return this.whole(expr, source);
  }

  /** Reads each item to its end, if the items are open. */
  read(streamed: Streamed): Streamed {
    const { expr, open } = streamed;
    if (!open) return streamed;
    this.#requireRecord(open, new Blocked('this needs the whole document at once', 'content'));
    const whole = ir.map(expr, (item) => completing(item, item));
    return { expr: this.levels.settle(whole, RECORD), level: RECORD, fleeting: true };
  }

  #requireRecord({ depth, tests }: OpenNode, otherwise: Blocked): void {
    if (depth < 2 && tests.some(({ kinds }) => kinds & Is.Parent)) throw otherwise;
  }

  #asRecord(expr: Expr, { variable, node, pushing }: Source, blocked: Blocked): Streamed {
    this.#requireRecord(node, blocked);
    const level = this.levels.assuming([variable], [RECORD], () =>
      pushing ? this.levels.absorbed(expr) : this.levels.of(expr),
    );
    return { expr: completing(ir.ref(variable), expr), level };
  }

  #forward(expr: Expr, source: Source, opens: boolean): Streamed {
    switch (expr.kind) {
      case 'at': {
        const inner = placed(expr.span, () => this.stream(expr.body, source, opens));
        return { ...inner, expr: ir.make({ ...expr, body: inner.expr }) };
      }
      case 'let':
        return this.#let(expr, source);
      case 'decision':
        return this.#decision(expr, source);
      case 'nameSwitch':
        return this.#nameSwitch(expr, source);
      case 'invoke':
        return this.#invoke(expr, source);
      default:
        return streamPath(expr, source, this) ?? streamOneReader(expr, source, this);
    }
  }

  #let(expr: ExprOf<'let'>, source: Source): Streamed {
    const { levels } = this;
    const { variable } = expr;
    const value = this.whole(expr.value, { ...source, pushing: false });
    if (value.fleeting) throw new Blocked('a variable holds nodes of more than one record', 'kept');
    const binding = { level: value.level, value: value.expr, lasts: value.expr === expr.value };
    // If the value has already read the children, the body must do without them.
    const inner = levels.binding(variable, binding, () =>
      binding.lasts ? this.stream(expr.body, source) : { expr: expr.body, level: levels.of(expr.body) },
    );
    return { ...inner, expr: ir.bind(variable, value.expr, inner.expr) };
  }

  /** Only one of a decision's results is evaluated, so each may read the children. */
  #alternatives(source: Source, build: (stream: (body: Expr, node?: OpenNode) => Expr) => Expr): Streamed {
    const results: Streamed[] = [];
    const expr = build((body, node = source.node) => {
      results.push(this.whole(body, { ...source, node }));
      return results[results.length - 1].expr;
    });
    const fleeting = results.some((result) => result.fleeting);
    if (fleeting && !source.pushing) throw new Blocked('a condition chooses between paths through the input', 'kept');
    return { expr, fleeting, level: results.reduce((all, { level }) => join(all, level), GROUNDED) };
  }

  #decision(decision: ExprOf<'decision'>, source: Source): Streamed {
    const { variable } = source;
    return this.#alternatives(source, (stream) => {
      const branches: Branch[] = [];
      let { node } = source;
      for (const [i, branch] of decision.branches.entries()) {
        if (node.tests.length === 0 || rulesOut(branch.test, variable, node)) continue;
        const blocked = tried(() => this.levels.of(branch.test));
        if (blocked instanceof Blocked) {
          const rest = ir.make({ ...decision, branches: decision.branches.slice(i) });
          const once = i === 0 ? tried(() => streamOneReader(rest, source, this, branch.test)) : blocked;
          const streamed = once instanceof Blocked ? this.#asRecord(rest, { ...source, node }, once) : once;
          return ir.decision(branches, stream(this.levels.settle(streamed.expr, streamed.level)));
        }
        const leading = leadingNodeTest(branch.test);
        const tests = leading?.node === variable ? leading.tests : undefined;
        branches.push({
          ...branch,
          body: stream(branch.body, tests ? { ...node, tests: both(node.tests, tests) } : node),
        });
        if (tests && leading?.isAll) node = { ...node, tests: without(node.tests, tests) };
      }
      return ir.make({
        ...decision,
        branches,
        otherwise: node.tests.length === 0 ? ir.empty() : stream(decision.otherwise, node),
      });
    });
  }

  #nameSwitch(expr: ExprOf<'nameSwitch'>, source: Source): Streamed {
    if (passedVariable(expr.subject) !== source.variable) return streamOneReader(expr, source, this);
    const { node } = source;
    // In a trial the document element's name is not known. Only the rules that name the document as their parent are
    // assumed to match it.
    const isUnknown = this.isTrial && node.depth === 1 && node.tests.every(({ local }) => !local);
    return this.#alternatives(source, (stream) => {
      let rest: readonly NodeTest[] = node.tests;
      const cases = expr.cases.flatMap((each) => {
        const named = [{ kinds: 1 << each.kind, uri: each.uri, local: each.local }];
        const tests = both(node.tests, named);
        rest = without(rest, named);
        if (tests.length === 0) return [];
        return isUnknown && !asksForDocument(each.body)
          ? []
          : [{ ...each, body: stream(each.body, { ...node, tests }) }];
      });
      if (isUnknown) rest = rest.map((test) => ({ ...test, local: '' }));
      return ir.make({
        ...expr,
        cases,
        otherwise: rest.length === 0 ? ir.empty() : stream(expr.otherwise, { ...node, tests: rest }),
      });
    });
  }

  #invoke(expr: ExprOf<'invoke'>, source: Source): Streamed {
    const holders = expr.args.filter((arg) => passedVariable(arg) === source.variable);
    if (holders.length === 0 || expr.args.some((arg) => tried(() => this.levels.of(arg)) instanceof Blocked))
      return streamOneReader(expr, source, this);
    const args = expr.args.map((arg) => this.levels.of(arg));
    const streamed = ir.invoke(this.variant(expr.unit, expr.args.indexOf(holders[0]), args, source.node), expr.args);
    return { expr: this.#unlessComplete(expr, streamed, source), level: wrapping(LOADED) };
  }

  /**
   * The reader has often parsed the whole of a node already. Such a node goes to the original unit and not to its
   * streaming copy, so that V8 has one function to optimize instead of a copy for each depth and parent.
   */
  #unlessComplete(plain: Expr, streamed: Expr, { variable, node }: Source): Expr {
    const { levels } = this;
    if (node.depth < 2 || this.isTrial) return streamed;
    const level = tried(() => levels.assuming([variable], [RECORD], () => levels.of(plain)));
    if (level instanceof Blocked || !isGrounded(level)) return streamed;
    return ir.ifElse(ir.call('isComplete', [ir.ref(variable)]), plain, streamed);
  }

  /** A copy of a unit for calls in which one argument is an open node. */
  variant(unit: Unit, index: number, args: readonly Level[], node: OpenNode): Unit {
    const key = JSON.stringify([unit.id, index, args.map((level) => level.key), node]);
    const known = this.#variants.get(key);
    if (known) return known;
    const variant = this.optimizer.compilation.derive(unit, { derived: 'streamed' });
    return this.#variants.prove(key, variant, () =>
      placed(unit.span, () => {
        const source = { variable: unit.parameters[index], node, pushing: unit.pushes };
        const { expr, level } = this.levels.assuming(unit.parameters, args, () =>
          this.body(this.optimizer.simplified(unit), source),
        );
        if (!isGrounded(level)) throw new Blocked('this gives nodes of the input as its result', 'kept');
        variant.body = expr;
        return variant;
      }),
    );
  }
}
