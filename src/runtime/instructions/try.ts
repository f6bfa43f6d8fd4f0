import { fail, XsltError } from '../../diagnostics/error.ts';
import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { QName } from '../../xdm/atomic.ts';
import { type Item, type Sequence, toArray } from '../../xdm/sequence.ts';
import type { Context } from '../context.ts';
import type { Content, Receiver } from '../output.ts';
import { Conditional } from './conditional-content.ts';

/** A name test in the `errors` attribute. Whatever is left out is a wildcard. */
export interface ErrorTest {
  readonly uri?: string;
  readonly local?: string;
}

/** What `xsl:catch` can see of an error, by the local names of its variables. */
export interface CaughtError {
  readonly code: QName;
  readonly description: string;
  readonly value: Sequence;
  readonly module: string | null;
  readonly 'line-number': number | null;
  readonly 'column-number': number | null;
}

/** The result of `xsl:try`, or the error under the index of the `xsl:catch` that takes it. */
type Outcome = { readonly result: Sequence } | Readonly<Record<number, CaughtError>>;

export function tryCatching(
  { run }: Context,
  action: () => Sequence,
  catches: readonly (readonly ErrorTest[])[],
): Outcome {
  const result = run.attempt(action);
  if (!(result instanceof XsltError)) return { result };
  const { prefix, namespace, code, message, value, place } = result;
  const index = catches.findIndex((tests) =>
    tests.some(({ uri = namespace, local = code }) => uri === namespace && local === code),
  );
  if (index < 0) throw result;
  const caught: CaughtError = {
    code: new QName(prefix, namespace, code),
    description: message,
    value: value as Sequence,
    module: place?.uri ?? null,
    'line-number': place?.line ?? null,
    'column-number': place?.column ?? null,
  };
  return { [index]: caught };
}

function goesInStartTag(item: Item | undefined): boolean {
  return item instanceof XNode && (item.kind === Kind.Attribute || item.kind === Kind.Namespace);
}

/**
 * `xsl:try` for a catch that names the error for a misplaced attribute. That error belongs to the enclosing
 * instruction, but Saxon lets `xsl:try` catch it, and stylesheets rely on that. So the attributes at the start of the
 * result are written inside the attempt.
 */
export function tryPlacingAttributes(
  out: Receiver,
  context: Context,
  action: () => Sequence,
  catches: readonly (readonly ErrorTest[])[],
  recover: (out: Receiver, outcome: Outcome) => void,
): void {
  const placing = (): Sequence => {
    const items = toArray(action());
    let placed = 0;
    while (goesInStartTag(items[placed])) out.item(items[placed++]);
    return items.slice(placed);
  };
  const outcome = tryCatching(context, placing, catches);
  if ('result' in outcome) out.items(outcome.result);
  else recover(out, outcome);
}

/**
 * For `rollback-output="no"`. A final result is written directly, so an error can be caught only if nothing has been
 * written yet.
 */
export function tryWithoutRollback(
  out: Receiver,
  context: Context,
  content: Content,
  catches: readonly (readonly ErrorTest[])[],
  recover: (out: Receiver, outcome: Outcome) => void,
): void {
  const relay = new Conditional(out);
  const capture = context.isFinal ? undefined : context.run.captures.sequence({ baseUri: undefined });
  const action = (): Sequence => {
    content(capture ?? relay);
    relay.release();
    return capture?.close() ?? null;
  };
  const outcome = tryCatching(context, action, catches);
  if ('result' in outcome) {
    out.items(outcome.result);
  } else if (relay.hasWritten) {
    const [{ code, description }] = Object.values(outcome);
    fail('XTDE3530', `the output cannot be rolled back after ${code}: ${description}`);
  } else {
    recover(out, outcome);
  }
}
