import { signatureOf } from '../ir/call.ts';
import { Effect, type Expr, type Unit } from '../ir/expr.ts';
import type { LoweredProgram } from '../ir/lowered-program.ts';
import { contains, someChild } from '../ir/walk.ts';

/** Answers whether a property holds for a key or for any that it leads to, and remembers the answers. */
class Reachability<Key> {
  readonly #known = new Map<Key, boolean>();
  /** For each key that was looked at and lacks the property itself, the keys that it leads to. */
  readonly #leads = new Map<Key, Key[]>();

  /** `holds` says whether one key has the property, and calls `follow` with each key that it leads to. */
  constructor(private readonly holds: (key: Key, follow: (next: Key) => void) => boolean) {}

  from(start: Key): boolean {
    const seen = new Set([start]);
    for (const key of seen) {
      if (this.#known.get(key) ?? this.#look(key, seen)) {
        this.#known.set(key, true).set(start, true);
        return true;
      }
    }
    for (const key of seen) this.#known.set(key, false);
    return false;
  }

  #look(key: Key, seen: Set<Key>): boolean {
    const leads = this.#leads.get(key) ?? [];
    if (!this.#leads.has(key) && this.holds(key, (next) => leads.push(next))) return true;
    this.#leads.set(key, leads);
    for (const next of leads) seen.add(next);
    return false;
  }
}

/** What is known of units beyond their own bodies. */
export class UnitFacts {
  constructor(
    private readonly program: LoweredProgram,
    /** Whether to look into opaque units too. If not, a call of one may do anything. */
    private readonly isExact: boolean,
  ) {}

  hides(unit: Unit): boolean {
    return unit.isOpaque === true && !this.isExact;
  }

  readonly #acting = new Reachability<Unit>(
    (unit, follow) =>
      this.hides(unit) ||
      contains(unit.body, (part) => {
        const callee = this.#calleeOf(part);
        if (callee) follow(callee);
        return actsItself(part);
      }),
  );

  /**
   * Whether a unit uses the context size, its third parameter. Passing it on to a unit that ignores it does not count.
   */
  readonly #sized = new Reachability<Unit>((unit, follow) => {
    if (this.hides(unit)) return true;
    const size = unit.parameters[2];
    const isSize = (part: Expr | undefined): boolean => part?.kind === 'variable' && part.variable === size;
    const uses = (part: Expr): boolean => {
      if (part.kind === 'call' && signatureOf(part)?.runs === 'rules') {
        this.dispatchers.forEach(follow);
        return part.args.some((arg) => !isSize(arg) && uses(arg));
      }
      if (part.kind !== 'invoke' || !takesFocus(part.unit) || !isSize(part.args[2]))
        return isSize(part) || someChild(part, uses);
      follow(part.unit);
      return part.args.some((arg, i) => i !== 2 && uses(arg));
    };
    return uses(unit.body);
  });

  /** Whether evaluating an expression may do more than give a value. */
  acts(expr: Expr): boolean {
    return contains(expr, (part) => {
      const callee = this.#calleeOf(part);
      return callee ? this.#acting.from(callee) : actsItself(part);
    });
  }

  /**
   * An opaque global is not followed. It is a parameter, whose default is evaluated at most once, and only if it is
   * needed.
   */
  #calleeOf(expr: Expr): Unit | undefined {
    return expr.kind === 'invoke' || (expr.kind === 'global' && !this.hides(expr.unit)) ? expr.unit : undefined;
  }

  /** The units that choose a template rule. */
  get dispatchers(): Unit[] {
    return this.program.dispatchers();
  }

  ignoresSize(unit: Unit): boolean {
    return takesFocus(unit) && !this.hides(unit) && !this.#sized.from(unit);
  }
}

function actsItself(expr: Expr): boolean {
  return expr.kind === 'call' && (expr.effect & Effect.Acts) !== 0;
}

/** Whether it is a template or a mode. */
function takesFocus({ pushes, parameters, context }: Unit): boolean {
  return pushes && parameters[3] === context;
}
