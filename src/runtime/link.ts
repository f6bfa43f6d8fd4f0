import { Code } from '../diagnostics/codes.ts';
import { XsltError } from '../diagnostics/error.ts';
import { placeOf } from '../diagnostics/span.ts';
import { EndlessRecursion } from '../diagnostics/unexpected.ts';
import { type Dialect, dialectOf } from '../dialect/dialect.ts';
import { Kind, tagOf } from '../tree/kind.ts';
import { NumberConversions } from '../xdm/number-conversions.ts';
import type { Name, NameTable } from '../xml/names.ts';
import { NamespaceScope } from '../xml/namespaces.ts';
import type { Compiler } from './compiler.ts';
import type { LinkedSchema } from './linked-schema.ts';
import type { Program, UnitId } from './program.ts';

// biome-ignore lint/suspicious/noExplicitAny: the compiler checks calls between generated functions
export type Generated = (...args: any[]) => any;

/** Holds a unit's function, which replaces a loading stub on the first call. */
export interface Cell {
  readonly id: UnitId;
  /**
   * The index at which a run keeps a global's value. It must be the same in every link of a program, because a run from
   * the compile cache gets a second link when it evaluates an expression.
   */
  readonly index: number;
  run: Generated;
}

export interface Libraries {
  /** The helpers that generated code calls by name. */
  readonly runtime: object;
  /** Finds a library function's implementation by the key that the compiler was given for it. */
  readonly implementation: (key: string) => Generated;
  /** For code that compiles expressions or stylesheets as it runs. */
  readonly compiler: () => Compiler;
  /** Only a schema-aware program has one. */
  readonly schema?: LinkedSchema;
}

export interface Counter {
  hits: number;
  milliseconds: number;
}

const MOST_FRAMES = 20;

/** Makes a function of a unit's source. A compiled module has its units as functions already, and leaves this out. */
export function factoryOf(source: string): (runtime: object, link: Link) => Generated {
  return new Function('runtime', 'link', source) as ReturnType<typeof factoryOf>;
}

/** A program loaded for one name table. The first lines of each generated unit get their constants from here. */
export class Link {
  readonly dialect: Dialect;
  readonly conversions: NumberConversions;
  /** The units that have been called. */
  readonly loaded: UnitId[] = [];
  /** The element names that the code loaded so far looks for. */
  readonly testedElements = new Set<Name>();
  /** When time was last charged to a counter, and the counter that is running now. */
  private readonly clock: { since: number; running: Counter | undefined } = { since: 0, running: undefined };
  readonly #counters: Counter[] = [];
  readonly #cells = new Map<UnitId, Cell>();
  readonly #scopes = new Map<string, NamespaceScope>();

  constructor(
    readonly program: Program,
    readonly names: NameTable,
    readonly libraries: Libraries,
  ) {
    this.dialect = dialectOf(program.manifest.rules);
    this.conversions = new NumberConversions(this.dialect);
  }

  unit(id: UnitId): Cell {
    const known = this.#cells.get(id);
    if (known) return known;
    const cell: Cell = {
      id,
      index: this.#cells.size,
      run: (...args) => {
        const factory: Generated = this.program.factory?.(id) ?? factoryOf(this.program.source(id));
        cell.run = factory(this.libraries.runtime, this);
        this.loaded.push(id);
        return cell.run(...args);
      },
    };
    this.#cells.set(id, cell);
    return cell;
  }

  implementation(key: string): Generated {
    return this.libraries.implementation(key);
  }

  name(prefix: string, uri: string, local: string): Name {
    return this.names.intern(prefix, uri, local);
  }

  tag(kind: Kind, uri: string, local: string): number {
    const name = this.name('', uri, local);
    if (kind === Kind.Element) this.testedElements.add(name);
    return tagOf(kind, name.code);
  }

  /**
   * Builds a table from each name's tag to its number, with 0 for other tags, so that a `switch` on names has dense
   * cases.
   */
  tagTable(names: readonly (readonly [kind: Kind, uri: string, local: string, number: number])[]): Int32Array {
    const tags = names.map(([kind, uri, local]) => this.tag(kind, uri, local));
    const table = new Int32Array(tags.reduce((a, b) => Math.max(a, b), 0) + 1);
    for (const [i, tag] of tags.entries()) table[tag] = names[i][3];
    return table;
  }

  /** Where code that was generated for coverage or a profile keeps its figures. */
  counter(id: number): Counter {
    this.#counters[id] ??= { hits: 0, milliseconds: 0 };
    return this.#counters[id];
  }

  /** Equal bindings give the same scope, which lets the output skip them. */
  scope(bindings: readonly (readonly [string, string])[]): NamespaceScope {
    const key = JSON.stringify(bindings);
    const scope = this.#scopes.get(key) ?? NamespaceScope.of(bindings);
    this.#scopes.set(key, scope);
    return scope;
  }

  /** Called as an exception leaves a lambda, so that whoever catches it knows its place. */
  place(thrown: unknown, unit: UnitId, site: number): unknown {
    return thrown instanceof XsltError ? thrown.at(this.program.site(unit, site)) : thrown;
  }

  /** Called as an exception leaves a unit. Gives the error its place, and adds the unit to the error's frames. */
  locate(thrown: unknown, unit: UnitId, site: number): unknown {
    const error = thrown instanceof RangeError ? this.#limitError(thrown, unit) : thrown;
    if (!(error instanceof XsltError)) return error;
    const span = this.program.site(unit, site);
    const name = this.program.label(unit);
    if (name !== undefined && error.frames.length < MOST_FRAMES) {
      error.frames.push({
        name,
        get place() {
          return span && placeOf(span);
        },
      });
    }
    return error.at(span);
  }

  /**
   * Charges the time since the last switch to the running counter, makes `next` the running one, and returns the old
   * one.
   */
  switchClock(next: Counter | undefined): Counter | undefined {
    const { since, running } = this.clock;
    this.clock.since = performance.now();
    if (running) running.milliseconds += this.clock.since - since;
    this.clock.running = next;
    return running;
  }

  #limitError(error: RangeError, unit: UnitId): Error {
    if (!error.message.includes('call stack')) return new XsltError(Code.LimitExceeded, error.message.toLowerCase());
    const label = this.program.label(unit);
    return label === undefined ? error : new EndlessRecursion(label);
  }
}
