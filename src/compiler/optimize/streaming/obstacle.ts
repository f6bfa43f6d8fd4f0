import type { Span } from '../../../diagnostics/span.ts';
import type { Obstacle } from '../../../runtime/streaming.ts';

const ADVICE = {
  content:
    'go through the children once, with one xsl:apply-templates, xsl:for-each or xsl:iterate, and take all else from attributes',
  outside:
    'look only inside the current record and at the attributes of its ancestors; put lookup tables in a document of their own',
  size: 'test position() = 1 to put separators before items, in place of last()',
  kept: 'keep values or copy-of() copies in place of the input nodes themselves',
  mixed: 'compare the values of the nodes, or take each from the same place',
  depth: 'move the inner ones into a template of their own',
} as const;

/** Thrown when a proof fails. It is no `Error`, because many are thrown and caught, and none needs a stack. */
export class Blocked implements Obstacle {
  readonly advice: string;

  constructor(
    readonly reason: string,
    kind: keyof typeof ADVICE,
    public span: Span | undefined = undefined,
  ) {
    this.advice = ADVICE[kind];
  }
}

/** The result of a proof, or what blocked it. */
export function tried<T>(proof: () => T): T | Blocked {
  try {
    return proof();
  } catch (thrown) {
    if (thrown instanceof Blocked) return thrown;
    throw thrown;
  }
}

/** Runs a proof. If it is blocked, the obstacle gets this place, unless it has a more exact one already. */
export function placed<T>(span: Span | undefined, proof: () => T): T {
  const result = tried(proof);
  if (!(result instanceof Blocked)) return result;
  result.span ??= span;
  throw result;
}

/**
 * Remembers proofs about units. For recursion, a proof that is under way is assumed to hold. If it then fails or gives
 * another result, the proofs that succeeded meanwhile are forgotten.
 */
export class Proofs<T> {
  readonly #known = new Map<string, T | Blocked>();

  get(key: string): T | undefined {
    const known = this.#known.get(key);
    if (known instanceof Blocked) throw known;
    return known;
  }

  prove(key: string, assumption: T, proof: () => T): T {
    const before = this.#known.size;
    this.#known.set(key, assumption);
    const result = tried(proof);
    if (result instanceof Blocked || result !== assumption) {
      for (const [later, known] of [...this.#known].slice(before + 1))
        if (!(known instanceof Blocked)) this.#known.delete(later);
    }
    this.#known.set(key, result);
    if (result instanceof Blocked) throw result;
    return result;
  }
}
