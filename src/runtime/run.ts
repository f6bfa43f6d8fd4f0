import { fail, isCatchable, warning, type XsltError } from '../diagnostics/error.ts';
import type { Dialect } from '../dialect/dialect.ts';
import type { Forest } from '../tree/tree.ts';
import type { NumberConversions } from '../xdm/number-conversions.ts';
import type { Item, Sequence } from '../xdm/sequence.ts';
import { Captures } from './captures.ts';
import { Context } from './context.ts';
import type { Environment } from './environment.ts';
import type { Cell, Link } from './link.ts';
import { MemoryWatch } from './memory-watch.ts';
import type { ByName } from './program.ts';
import { settle } from './tail-call.ts';

/** The codes of the errors that `failsOnBadConstruction` is about. */
const BAD_CONSTRUCTION = /^(XTDE0(030|410|8[2-6].)|FODF1280)$/;

/** The state of one transformation. */
export class Run {
  readonly dialect: Dialect;
  readonly conversions: NumberConversions;
  readonly memory: MemoryWatch;
  readonly captures: Captures;
  /** The context in which the transformation starts, and in which globals and functions are evaluated. */
  readonly context = new Context(this);
  globalItem: Item | null = null;
  /** How many tail calls are on the stack. */
  tailDepth = 0;
  /** How often the caller's own functions have been called. */
  extensionCalls = 0;
  readonly #globals: (Sequence | undefined)[] = [];
  readonly #evaluating = new Set<Cell>();
  /** The last error that arose in a global variable, which no `xsl:try` outside it can catch. */
  #globalError: unknown;
  readonly #states = new Map<unknown, unknown>();

  constructor(
    readonly link: Link,
    readonly forest: Forest,
    readonly environment: Environment,
    readonly parameters: ByName<Sequence>,
  ) {
    this.dialect = link.dialect;
    this.memory = new MemoryWatch(environment.checkMemory);
    this.conversions = link.conversions;
    this.captures = link.libraries.schema?.captures(this) ?? new Captures(this);
  }

  /** A global variable's value, computed on first use. */
  global(cell: Cell): Sequence {
    const value = this.#globals[cell.index];
    return value === undefined ? this.#evaluate(cell) : value;
  }

  /** This run's one instance of a class, such as its key indexes or its documents, made on first use. */
  state<T>(type: new (run: Run) => T): T {
    let state = this.#states.get(type) as T | undefined;
    if (state === undefined) {
      state = new type(this);
      this.#states.set(type, state);
    }
    return state;
  }

  /** Makes this run use another run's instance of a class as its own `state`. */
  share<T>(type: new (run: Run) => T, state: T): void {
    this.#states.set(type, state);
  }

  /** A condition that is an error in XSLT 3.0, but from which a 1.0 processor recovers. */
  recover(code: string, message: string): void {
    const { recoversFromErrors, failsOnBadConstruction } = this.dialect;
    if (!recoversFromErrors || (failsOnBadConstruction && BAD_CONSTRUCTION.test(code))) fail(code, message);
    this.environment.warn(warning(code, message));
  }

  /** Gives what `action` gives, or the dynamic error that it raises. */
  attempt<T>(action: () => T): T | XsltError {
    const { tailDepth } = this;
    try {
      return action();
    } catch (error) {
      if (!isCatchable(error) || error === this.#globalError) throw error;
      this.tailDepth = tailDepth;
      return error;
    }
  }

  #evaluate(cell: Cell): Sequence {
    if (this.#evaluating.has(cell)) fail('XTDE0640', `${this.link.program.label(cell.id)} depends on itself`);
    this.#evaluating.add(cell);
    try {
      const value: Sequence = settle(cell.run(this.globalItem, this.context));
      this.#globals[cell.index] = value;
      return value;
    } catch (error) {
      this.#globalError = error;
      throw error;
    } finally {
      this.#evaluating.delete(cell);
    }
  }
}
