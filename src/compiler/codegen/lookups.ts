import { Kind } from '../../tree/kind.ts';
import { fromExpanded } from '../../xml/names.ts';
import type { Branch, Expr, Lookup } from '../ir/expr.ts';
import { isConstantResult } from '../ir/facts.ts';
import { Is, isOne, only } from '../ir/static-type.ts';
import { numberCode, stringCode } from './conversions.ts';
import type { Generator } from './generator.ts';
import { literal, quote } from './javascript.ts';
import { isPresent, type NodeValue, pinned } from './value.ts';

/** From this many branches on, results that are all constant come from an array instead of a `switch`. */
const FEWEST_FOR_ARRAY = 8;

/** Code for which of some names a node has, counting from 1; 0 for none of them. */
export function nameLookupCode(
  g: Generator,
  { tree, index }: NodeValue,
  names: readonly (readonly [Kind, string, string, number])[],
): string {
  const table = g.constant('cases', `link.tagTable(${literal(names)})`);
  const tag = g.pin('tag', `${tree}.tag[${index}]`);
  return `${tag} < ${table}.length ? ${table}[${tag}] : 0`;
}

/** Code for which of a run of consecutive branches applies, counting from 1; 0 for none of them. */
function lookupCode(g: Generator, { subject, rules }: Lookup, run: readonly Branch[]): string {
  const keys = run.map((branch) => branch.keys ?? []);
  if (rules === 'name') {
    const names = keys.flatMap((own, i) =>
      own.map((key) => fromExpanded(String(key))).map(({ uri, local }) => [Kind.Element, uri, local, i + 1] as const),
    );
    return nameLookupCode(g, g.node(subject), names);
  }
  const table = g.constant('table', `${g.runtime('lookupTable')}(link, ${quote(rules)}, ${literal(keys)})`);
  const { type } = subject;
  const isNumeric = typeof keys[0][0] === 'number';
  const text = Is.Node | Is.String | Is.Untyped;
  const exactly = !isNumeric ? text : rules === 'compatible' ? text | Is.Double : Is.Double;
  if (type.max !== 1 || !only(type, exactly) || (isNumeric && !only(type, Is.Node) && !only(type, Is.Double)))
    return `${table}.branchFor(${g.boxed(subject)})`;
  const value = pinned(g, 'subject', g.value(subject));
  const found = `${table}.exact(${(isNumeric ? numberCode : stringCode)(g, { ...value, optional: false }, type)})`;
  return isOne(type, Is.Item) ? found : `${isPresent(value)} ? ${found} : 0`;
}

/** Writes a run of branches that share a lookup. `leave` is the statement that skips the rest of the decision. */
export function writeLookup(
  g: Generator,
  run: readonly Branch[],
  finish: (branch: Pick<Branch, 'body' | 'written'>) => void,
  leave: string,
): void {
  const chosen = g.declare('const', 'branch', lookupCode(g, run[0].lookup as Lookup, run));
  const shared = run.length >= FEWEST_FOR_ARRAY && !g.program.counts ? sharedBody(g, run, chosen) : undefined;
  const arm = (head: string, branch: Pick<Branch, 'body' | 'written'>): void =>
    g.block(head, () => {
      finish(branch);
      g.line(leave);
    });
  if (shared) arm(`if (${chosen} !== 0)`, { body: shared });
  else g.block(`switch (${chosen})`, () => run.forEach((branch, i) => void arm(`case ${i + 1}:`, branch)));
}

/** If the branches differ only in a constant string, one body for them all that takes its string from an array. */
function sharedBody(g: Generator, run: readonly Branch[], chosen: string): Expr | undefined {
  const { kind } = run[0].body;
  if (!run.every(({ body }) => body.kind === kind && isConstantResult(body))) return undefined;
  const strings = run.map(({ body }) => ((body.kind === 'leaf' ? body.value : body) as { value: unknown }).value);
  const result = g.standIn(`${g.data('results', ['', ...strings])}[${chosen}]`);
  return run[0].body.kind === 'leaf' ? { ...run[0].body, value: result } : result;
}

/**
 * If every case only calls a unit with the same arguments, as outlined cases do, one call that picks its unit from a
 * table.
 */
export function sharedCall(g: Generator, cases: readonly { body: Expr }[], chosen: string): Expr | undefined {
  const calls = cases.map(({ body }) => body).filter((body) => body.kind === 'invoke');
  if (calls.length < Math.max(cases.length, 2) || calls.some(({ args }) => args !== calls[0].args)) return undefined;
  // The shared call is written for a unit that can return a `TailCall`, if there is one. That is safe for the others.
  const like = calls.find(({ unit }) => g.program.bounces(unit)) ?? calls[0];
  const ids = g.data('units', ['', ...calls.map(({ unit }) => g.program.refer(unit))]);
  // Most of the cases never occur, so each cell is looked up when it is first needed.
  const cells = g.unsharedConstant('cells', `new Array(${calls.length + 1})`);
  return { ...like, unit: g.standInUnit(like.unit, `(${cells}[${chosen}] ??= link.unit(${ids}[${chosen}]))`) };
}
