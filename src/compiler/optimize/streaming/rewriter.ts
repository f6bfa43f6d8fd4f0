import * as ir from '../../ir/build.ts';
import { type Branch, Effect, type Expr, type ExprOf, type NodeTest, type Unit, type Variable } from '../../ir/expr.ts';
import { passedVariable } from '../../ir/facts.ts';
import { EMPTY, Is, only } from '../../ir/static-type.ts';
import { mapChildren, someChild } from '../../ir/walk.ts';
import type { Optimizer } from '../index.ts';
import { WRITING_ONCE } from './known-calls.ts';
import { ABOVE, GROUNDED, type Level, Levels } from './levels.ts';
import { Blocked, Proofs, placed, tried } from './obstacle.ts';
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
  /** Each item is gone when the next is asked for, so the items must be used one at a time. */
  readonly fleeting?: boolean;
  /** The items are open nodes, which have not been read either. */
  readonly open?: OpenNode;
}

/** The proof looks at all that is inside an expression again for each one around it. */
const MOST_NESTED = 300;

function isNestedDeeper(expr: Expr, limit: number): boolean {
  const left = expr.kind === 'let' || expr.kind === 'sequence' ? limit : limit - 1;
  return left < 0 || someChild(expr, (child) => isNestedDeeper(child, left));
}

/** Reads the rest of a node before `body` runs. */
export function completing(node: Expr, body: Expr): Expr {
  return ir.using('completed', ir.runtime('complete', [node], EMPTY, Effect.Acts), () => body);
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
    /** The result will not be run: it only shows whether there is hope before the input is opened. */
    private readonly isTrial = false,
  ) {
    this.levels = new Levels(optimizer, globalItem);
  }

  get hasAccumulators(): boolean {
    return this.optimizer.accumulatorUnits.length > 0;
  }

  /** Starts the accumulators on a document, if the code that has been rewritten for it uses them. */
  tracking(document: Variable, body: Expr): Expr {
    if (!this.levels.usesAccumulators) return body;
    return ir.sequence([
      ir.runtime('trackAccumulators', [ir.currentRun(), ir.ref(document)], EMPTY, Effect.Acts),
      body,
    ]);
  }

  /** With `opens`, a step to the document element streams too, so that its children can be read in turn. */
  stream(expr: Expr, source: Source, opens = false): Streamed {
    const { levels } = this;
    const level = tried(() => levels.of(expr));
    const isStill = !(level instanceof Blocked);
    if (isStill && (level !== ABOVE || !(source.pushing || opens))) return { expr, level };
    const forward = tried(() => this.#forward(expr, source, opens));
    if (isStill && !source.pushing && forward instanceof Blocked) return { expr, level };
    const result = forward instanceof Blocked ? this.#asRecord(expr, source, forward) : forward;
    levels.settled.set(result.expr, result.level);
    return result;
  }

  /** The same, for a use that needs whole items. */
  whole(expr: Expr, source: Source): Streamed {
    return this.read(this.stream(expr, source));
  }

  /** The same, for all of a unit or an `xsl:source-document`. */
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
    this.levels.settled.set(whole, 0);
    return { expr: whole, level: 0, fleeting: true };
  }

  #requireRecord({ depth, tests }: OpenNode, otherwise: Blocked): void {
    if (depth < 2 && tests.some(({ kinds }) => kinds & Is.Parent)) throw otherwise;
  }

  #asRecord(expr: Expr, { variable, node, pushing }: Source, blocked: Blocked): Streamed {
    this.#requireRecord(node, blocked);
    const level = this.levels.assuming([variable], [0], () =>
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
        return streamPath(expr, source, this) ?? this.#throughOneChild(expr, source);
    }
  }

  #let(expr: ExprOf<'let'>, source: Source): Streamed {
    const { levels } = this;
    const { variable } = expr;
    const value = this.whole(expr.value, { ...source, pushing: false });
    if (value.fleeting) throw new Blocked('a variable holds nodes of more than one record', 'kept');
    const inner = levels.assuming([variable], [value.level], () => {
      if (value.expr !== expr.value) return { expr: expr.body, level: levels.of(expr.body) };
      levels.lasting.add(variable);
      try {
        return this.stream(expr.body, source);
      } finally {
        levels.lasting.delete(variable);
      }
    });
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
    return { expr, fleeting, level: results.reduce((lowest, { level }) => Math.min(lowest, level), GROUNDED) };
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
          const once = i === 0 ? tried(() => this.#throughOneChild(rest, source, branch.test)) : blocked;
          const streamed = once instanceof Blocked ? this.#asRecord(rest, { ...source, node }, once) : once;
          this.levels.settled.set(streamed.expr, streamed.level);
          return ir.decision(branches, stream(streamed.expr));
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
    if (passedVariable(expr.subject) !== source.variable) return this.#throughOneChild(expr, source);
    const { node } = source;
    // Until the document element's name is known, it is taken to be one that no rule is for.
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
      return this.#throughOneChild(expr, source);
    const args = expr.args.map((arg) => this.levels.of(arg));
    return {
      expr: ir.invoke(this.variant(expr.unit, expr.args.indexOf(holders[0]), args, source.node), expr.args),
      level: GROUNDED,
    };
  }

  /** A copy of a unit for calls in which one argument is an open node. */
  variant(unit: Unit, index: number, args: readonly Level[], node: OpenNode): Unit {
    const key = JSON.stringify([unit.id, index, args, node]);
    const known = this.#variants.get(key);
    if (known) return known;
    const variant = this.optimizer.compilation.derive(unit, { derived: 'streamed' });
    return this.#variants.prove(key, variant, () =>
      placed(unit.span, () => {
        const source = { variable: unit.parameters[index], node, pushing: unit.pushes };
        const { expr, level } = this.levels.assuming(unit.parameters, args, () =>
          this.body(this.optimizer.simplified(unit), source),
        );
        if (level !== GROUNDED) throw new Blocked('this gives nodes of the input as its result', 'kept');
        variant.body = expr;
        return variant;
      }),
    );
  }

  /** Any other expression streams if just one of its parts reads the children, once, and makes values or copies of them. */
  #throughOneChild(expr: Expr, source: Source, first?: Expr): Streamed {
    const { levels } = this;
    const isContent = (child: Expr): boolean =>
      'content' in expr && expr.content === child && !(expr.kind === 'capture' && expr.as === 'sequence');
    const isPushed = (child: Expr): boolean => isContent(child) || (expr.kind === 'sequence' && source.pushing);
    const readers: Expr[] = [];
    someChild(expr, (child) => {
      if (tried(() => (isPushed(child) ? levels.absorbed(child) : levels.of(child))) instanceof Blocked)
        readers.push(child);
      return false;
    });
    const [reader, ...later] = readers;
    // Once the children have been read, an accumulator's value after them is there to be had.
    const second = later.find(
      (child) => !(expr.kind === 'sequence' && levels.isSafeAfterChildren(child, source.variable)),
    );
    if (second) this.#blame(second, source);
    const isRepeated =
      (expr.kind === 'for' || expr.kind === 'filter' || expr.kind === 'some') && expr.input.type.max > 1;
    const isOnce = reader?.kind !== 'lambda' || (expr.kind === 'call' && WRITING_ONCE.has(expr.callee.name));
    if (!reader || isRepeated || !isOnce || expr.kind === 'guarded' || (first && reader !== first)) {
      levels.absorbed(expr);
      throw new Blocked('this reads the input more than once', 'content');
    }
    const inner =
      reader.kind === 'lambda'
        ? this.whole(reader.body, { ...source, pushing: true })
        : this.whole(reader, { ...source, pushing: isPushed(reader) });
    if (inner.fleeting && !isPushed(reader) && reader.kind !== 'lambda')
      throw new Blocked('this needs many records at once', 'kept');
    const replacement = reader.kind === 'lambda' ? ir.make({ ...reader, body: inner.expr }) : inner.expr;
    const rewritten = mapChildren(expr, (child) => (child === reader ? replacement : child));
    return {
      expr: rewritten,
      level: levels.of(rewritten),
      fleeting: inner.fleeting && expr.kind === 'sequence' && !only(rewritten.type, Is.Atomic),
    };
  }

  /** Throws what is wrong with a second reader of the same children: either it could not stream alone, or that. */
  #blame(reader: Expr, source: Source): never {
    this.whole(reader, source);
    const blocked = new Blocked('this reads children that an earlier expression has already gone through', 'content');
    const own = tried(() => this.levels.absorbed(reader));
    blocked.span = own instanceof Blocked ? own.span : undefined;
    throw blocked;
  }
}
