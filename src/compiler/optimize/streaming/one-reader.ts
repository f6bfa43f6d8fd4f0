import * as ir from '../../ir/build.ts';
import { signatureOf } from '../../ir/call.ts';
import type { Expr } from '../../ir/expr.ts';
import { Is, only } from '../../ir/static-type.ts';
import { mapChildren, someChild } from '../../ir/walk.ts';
import type { Level } from './level.ts';
import type { Levels } from './levels.ts';
import { Blocked, tried } from './obstacle.ts';
import type { Rewriter, Source, Streamed } from './rewriter.ts';

/** Runs a proof about a part of an expression, with the variables that the expression binds for that part. */
function inside<T>(expr: Expr, part: Expr, levels: Levels, proof: (code: Expr) => T): T {
  if (part.kind === 'lambda' && expr.kind === 'call') {
    const given = levels.calls.given(expr);
    return levels.assuming(
      part.parameters,
      part.parameters.map(() => given),
      () => proof(part.body),
    );
  }
  if (!('item' in expr) || part === expr.input) return proof(part);
  return levels.assuming([expr.item], [levels.of(expr.input)], () => proof(part));
}

/** Whether an expression evaluates a part at most once, without delay, and without catching its errors. */
function evaluatesOnce(expr: Expr, part: Expr): boolean {
  if (part.kind === 'lambda') return signatureOf(expr)?.calls === 'once';
  return 'item' in expr ? expr.input.type.max < 2 : expr.kind !== 'guarded';
}

/**
 * Streams an expression of which just one part reads the children, once, and makes values or copies of them. If
 * `first` is given, it must be that part.
 */
export function streamOneReader(expr: Expr, source: Source, rewriter: Rewriter, first?: Expr): Streamed {
  const { levels } = rewriter;
  const isContent = (part: Expr): boolean =>
    'content' in expr && expr.content === part && !(expr.kind === 'capture' && expr.as === 'sequence');
  const isPushed = (part: Expr): boolean =>
    part.kind === 'lambda' || isContent(part) || (expr.kind === 'sequence' && source.pushing);
  const levelOf = (part: Expr): Level | Blocked =>
    tried(() => inside(expr, part, levels, (code) => (isPushed(part) ? levels.absorbed(code) : levels.of(code))));
  const readers: Expr[] = [];
  someChild(expr, (part) => {
    if (levelOf(part) instanceof Blocked) readers.push(part);
    return false;
  });

  const [reader, ...later] = readers;
  const replacements = new Map<Expr, Expr>();
  for (const part of later) {
    // A later part may still ask for `accumulator-after()`, which is available once the children have been read.
    const level = levels.calls.afterChildrenOf(expr.kind === 'sequence' ? source.variable : undefined, () =>
      levelOf(part),
    );
    if (level instanceof Blocked) inside(expr, part, levels, (code) => blame(code, source, rewriter));
    else replacements.set(part, levels.settle(part, level));
  }
  if (!reader || !evaluatesOnce(expr, reader) || (first && reader !== first)) {
    levels.absorbed(expr);
    throw new Blocked('this reads the input more than once', 'content');
  }

  const inner = inside(expr, reader, levels, (code) => rewriter.whole(code, { ...source, pushing: isPushed(reader) }));
  if (inner.fleeting && !isPushed(reader)) throw new Blocked('this needs many records at once', 'kept');
  replacements.set(reader, reader.kind === 'lambda' ? ir.make({ ...reader, body: inner.expr }) : inner.expr);
  const rewritten = mapChildren(expr, (part) => replacements.get(part) ?? part);
  return {
    expr: rewritten,
    level: levels.of(rewritten),
    fleeting: inner.fleeting && expr.kind === 'sequence' && !only(rewritten.type, Is.Atomic),
  };
}

/**
 * Throws the obstacle for a second reader of the same children: its own, if it could not stream even alone, or else
 * that it is the second.
 */
function blame(reader: Expr, source: Source, rewriter: Rewriter): never {
  rewriter.whole(reader, source);
  const blocked = new Blocked('this reads children that an earlier expression has already gone through', 'content');
  const own = tried(() => rewriter.levels.absorbed(reader));
  blocked.span = own instanceof Blocked ? own.span : undefined;
  throw blocked;
}
