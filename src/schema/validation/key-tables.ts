import type { IdentityConstraint } from '../components/declarations.ts';
import type { Where } from './problem.ts';

export interface Reference extends Where {
  readonly key: string;
  readonly text: string;
}

/** The serial number of the element that has each key. */
type Entries = Map<string, number>;

interface Table {
  /** The keys from the element's own constraint. */
  readonly own: Entries;
  /**
   * The keys passed up from the element's children. A key that two children have is marked `CONFLICT`, and matches
   * nothing.
   */
  readonly inherited: Entries;
}

const CONFLICT = -1;

/** The keys that each open element knows, by its depth (3.11.5). */
export class KeyTables {
  readonly #byDepth: (Map<IdentityConstraint, Table> | undefined)[] = [];

  /** Returns false if another element has the key already. */
  add(depth: number, constraint: IdentityConstraint, key: string, serial: number): boolean {
    const { own } = this.#table(depth, constraint);
    if ((own.get(key) ?? serial) !== serial) return false;
    own.set(key, serial);
    return true;
  }

  hasOwn(depth: number, constraint: IdentityConstraint, key: string): boolean {
    return this.#byDepth[depth]?.get(constraint)?.own.has(key) ?? false;
  }

  has(depth: number, constraint: IdentityConstraint, key: string): boolean {
    const { own, inherited } = this.#table(depth, constraint);
    return own.has(key) || (inherited.get(key) ?? CONFLICT) !== CONFLICT;
  }

  /** Ends an element, and hands its parent the keys that a keyref further up may want. */
  close(depth: number, isWanted: (constraint: IdentityConstraint) => boolean): void {
    const tables = this.#byDepth[depth];
    if (!tables) return;
    this.#byDepth[depth] = undefined;
    for (const [constraint, { own, inherited }] of tables) {
      if (!isWanted(constraint)) continue;
      const above = this.#table(depth - 1, constraint).inherited;
      for (const [key, serial] of inherited) if (serial !== CONFLICT && !own.has(key)) own.set(key, serial);
      for (const [key, serial] of own) above.set(key, (above.get(key) ?? serial) === serial ? serial : CONFLICT);
    }
  }

  #table(depth: number, constraint: IdentityConstraint): Table {
    this.#byDepth[depth] ??= new Map();
    const tables = this.#byDepth[depth];
    const table = tables.get(constraint) ?? { own: new Map(), inherited: new Map() };
    tables.set(constraint, table);
    return table;
  }
}
