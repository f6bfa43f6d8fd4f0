import type { Expr, ExprOf, Unit, Variable } from '../../ir/expr.ts';
import { Is, only } from '../../ir/static-type.ts';
import { someChild } from '../../ir/walk.ts';
import type { Optimizer } from '../index.ts';
import { CallLevels } from './call-levels.ts';
import {
  areComparable,
  asType,
  atDepth,
  copied,
  From,
  GROUNDED,
  isAbove,
  isGrounded,
  join,
  type Level,
} from './level.ts';
import { Blocked, Proofs, placed } from './obstacle.ts';
import { leadingNodeTest } from './open-node.ts';

/** What is known of a variable. An object of the runtime can be given nodes to keep, which lowers its level. */
export interface Binding {
  level: Level;
  /** The value of a `let`. */
  readonly value?: Expr;
  /** Set if the variable is bound outside a streaming loop, and so outlives the records. */
  readonly lasts?: boolean;
}

/** Proves that code needs no more of the input than the current record and its ancestors' start tags. */
export class Levels {
  readonly calls: CallLevels;
  #bindings = new Map<Variable, Binding>();
  #settled = new WeakMap<Expr, Level>();
  readonly #units = new Proofs<Level>();

  constructor(
    private readonly optimizer: Optimizer,
    /** The level of the global context item. It is grounded in a proof about another document than the input. */
    private readonly globalItem: Level,
  ) {
    this.calls = new CallLevels(this, optimizer);
  }

  /** Runs a proof with some variables at given levels. */
  assuming<T>(variables: readonly Variable[], levels: readonly Level[], proof: () => T): T {
    const outer = this.#bindings;
    this.#bindings = new Map(outer);
    for (const [i, variable] of variables.entries()) this.#bindings.set(variable, { level: levels[i] ?? GROUNDED });
    try {
      return proof();
    } finally {
      this.#bindings = outer;
    }
  }

  /** Runs a proof about the body of a `let`, and again for as long as that lowers the variable's level. */
  binding<T>(variable: Variable, binding: Binding, proof: () => T): T {
    for (;;) {
      const before = binding.level;
      this.#bindings.set(variable, binding);
      const result = proof();
      if (binding.level === before) return result;
    }
  }

  bindingOf(variable: Variable): Binding {
    const binding = this.#bindings.get(variable);
    if (binding) return binding;
    // What was bound before an `xsl:source-document` began has no node of that document.
    if (isGrounded(this.globalItem) || only(variable.type, Is.Atomic)) return { level: GROUNDED };
    throw new Blocked(`nothing is known of the nodes in $${variable.name}`, 'outside');
  }

  /**
   * Records the level of an expression that has been rewritten to stream, and returns a copy to use in its place. The
   * original may be shared with code that is proved under other assumptions.
   */
  settle(expr: Expr, level: Level): Expr {
    const copy = { ...expr };
    this.#settled.set(copy, level);
    return copy;
  }

  /** Forgets what `settle` has recorded, which says nothing about the next document that a proof is about. */
  forgetSettled(): void {
    this.#settled = new WeakMap();
  }

  of(expr: Expr): Level {
    return asType(this.#settled.get(expr) ?? this.#of(expr), expr.type);
  }

  /** The level of a value whose nodes are read to their ends. */
  absorbed(expr: Expr): Level {
    const level = this.of(expr);
    if (isAbove(level) && !only(expr.type, Is.Node & ~Is.Parent)) {
      throw new Blocked('this needs all the content of an element that is too far out to be a record', 'content');
    }
    return level;
  }

  /** Checks that nodes of this level can be compared by identity, and put in document order. */
  comparable(level: Level): Level {
    if (areComparable(level)) return level;
    const others = level.from & From.Uri ? 'those of a document that may be the input again' : 'copies of them';
    throw new Blocked(`this compares or sorts nodes of the input together with ${others}`, 'mixed');
  }

  ofGlobal(unit: Unit): Level {
    return this.ofUnit(unit, [this.globalItem]);
  }

  /** The level of a unit's result, given those of its arguments. */
  ofUnit(unit: Unit, args: readonly Level[]): Level {
    const key = `${unit.id} ${args.map((level) => level.key)}`;
    const body = (): Level => this.assuming(unit.parameters, args, () => this.of(this.optimizer.simplified(unit)));
    const prove = (assumed: Level): Level => {
      const result = this.#units.prove(key, assumed, () => join(assumed, placed(unit.span, body)));
      return result === assumed ? result : prove(result);
    };
    return this.#units.get(key) ?? this.calls.afterChildrenOf(undefined, () => prove(GROUNDED));
  }

  /** The switch lists every kind and has no default, so that a new kind cannot be taken to be safe by accident. */
  #of(expr: Expr): Level {
    switch (expr.kind) {
      case 'variable':
        return this.bindingOf(expr.variable).level;
      case 'global':
        return this.ofGlobal(expr.unit);
      case 'invoke':
        return this.ofUnit(
          expr.unit,
          expr.args.map((arg) => this.of(arg)),
        );
      case 'at':
        return placed(expr.span, () => this.of(expr.body));
      case 'let':
        return this.binding(expr.variable, { level: this.of(expr.value), value: expr.value }, () => this.of(expr.body));
      case 'for':
      case 'filter':
      case 'some': {
        const input = this.of(expr.input);
        this.#bindings.set(expr.item, { level: input });
        const result = this.of(expr.kind === 'for' ? expr.body : expr.test);
        return expr.kind === 'filter' ? input : result;
      }
      case 'decision':
        return this.#decision(expr);
      case 'nameSwitch':
        this.of(expr.subject);
        return this.#joined(expr, (child) => (child === expr.subject ? GROUNDED : this.of(child)));
      case 'axis':
        return this.#axis(expr);
      case 'field':
        return this.#field(expr);
      case 'ordered':
        return this.comparable(this.of(expr.input));
      case 'call':
        return this.calls.of(expr);
      case 'lambda':
        throw new Blocked('nothing is known of when this is evaluated', 'outside');
      case 'check':
        return expr.converts && expr.required.item?.is === 'atomic'
          ? this.absorbed(expr.operand)
          : this.of(expr.operand);
      case 'copy': {
        const operand = this.of(expr.operand);
        this.absorbed(expr.content);
        return copied(operand);
      }
      case 'capture':
        return expr.as === 'sequence' ? this.of(expr.content) : this.#absorbAll(expr);
      case 'element':
      case 'leaf':
      case 'comparison':
      case 'arithmetic':
      case 'atomize':
      case 'string':
      case 'number':
      case 'concat':
      case 'sum':
      case 'bare':
        return this.#absorbAll(expr);
      // These pass nodes on, or look only at their number, kinds and names.
      case 'literal':
      case 'sequence':
      case 'itemAt':
      case 'count':
      case 'exists':
      case 'cached':
      case 'isNode':
      case 'logical':
      case 'not':
      case 'boolean':
      case 'guarded':
      case 'data':
      case 'constant':
      case 'ambient':
      case 'record':
      case 'supplied':
        return this.#joined(expr, (child) => this.of(child));
    }
  }

  #joined(expr: Expr, levelOf: (child: Expr) => Level): Level {
    let level = GROUNDED;
    someChild(expr, (child) => {
      level = join(level, levelOf(child));
      return false;
    });
    return level;
  }

  #absorbAll(expr: Expr): Level {
    this.#joined(expr, (child) => this.absorbed(child));
    return GROUNDED;
  }

  /** In a branch whose test shows that a node is of a kind with no children, that node counts as a whole record. */
  #decision({ branches, otherwise }: ExprOf<'decision'>): Level {
    return branches.reduce((level, { test, body }) => {
      this.of(test);
      const leading = leadingNodeTest(test);
      const tested = leading && this.bindingOf(leading.node).level;
      if (!tested || !isAbove(tested) || leading.tests.some(({ kinds }) => kinds & Is.Parent))
        return join(level, this.of(body));
      return join(
        level,
        this.assuming([leading.node], [atDepth(tested, 0)], () => this.of(body)),
      );
    }, this.of(otherwise));
  }

  #axis({ axis, origin, type }: ExprOf<'axis'>): Level {
    const from = this.of(origin);
    const { depth } = from;
    if (isGrounded(from) || axis === 'self' || type.max === 0) return from;
    if (axis === 'namespace' && isAbove(from)) return atDepth(from, 0, From.Remade);
    if (axis === 'attribute' || axis === 'namespace') return atDepth(from, depth + 1);
    if (axis === 'parent') return atDepth(from, depth - 1);
    if (axis.startsWith('ancestor')) return atDepth(from, -1);
    if (axis.endsWith('sibling') && depth > 0) return from;
    if (/^(following|preceding)/.test(axis))
      throw new Blocked(`the ${axis} axis can lead out of the current record`, 'outside');
    if (!isAbove(from)) return axis === 'descendant-or-self' ? from : atDepth(from, depth + 1);
    // The document element is never released.
    if (axis === 'child' && only(origin.type, Is.Document) && only(type, Is.Element)) return from;
    throw new Blocked('this reads children that have been passed over, or are not yet read', 'content');
  }

  #field({ record, key }: ExprOf<'field'>): Level {
    const level = this.of(record);
    if (key === 'root') return atDepth(level, -1);
    return key === 'run' || (key === 'name' && only(record.type, Is.Node)) ? GROUNDED : level;
  }
}
