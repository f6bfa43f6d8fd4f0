import { make } from './build.ts';
import type { Branch, Expr, ExprKind, ExprOf } from './expr.ts';

type ChildField<K extends ExprKind> = {
  [F in keyof ExprOf<K>]-?: ExprOf<K>[F] extends Expr | readonly Expr[] | undefined ? F : never;
}[keyof ExprOf<K>];

/** The fields that hold each kind's children, in the order of evaluation. Branches and cases are handled apart. */
const CHILDREN: { readonly [K in ExprKind]: readonly ChildField<K>[] } = {
  literal: [],
  variable: [],
  global: [],
  let: ['value', 'body'],
  sequence: ['items'],
  at: ['body'],
  for: ['input', 'body'],
  filter: ['input', 'test'],
  some: ['input', 'test'],
  itemAt: ['input', 'index'],
  count: ['input'],
  exists: ['input'],
  sum: ['input'],
  cached: ['keys', 'body'],
  axis: ['origin'],
  ordered: ['input'],
  isNode: ['operand'],
  decision: ['otherwise'],
  nameSwitch: ['subject', 'otherwise'],
  logical: ['operands'],
  not: ['operand'],
  boolean: ['operand'],
  guarded: ['test'],
  comparison: ['left', 'right', 'collation', 'namespaces'],
  arithmetic: ['left', 'right'],
  atomize: ['operand'],
  string: ['operand'],
  number: ['operand'],
  concat: ['parts'],
  check: ['operand'],
  call: ['args'],
  invoke: ['args'],
  lambda: ['body'],
  bare: ['operand'],
  data: [],
  constant: [],
  ambient: [],
  record: ['values'],
  field: ['record'],
  supplied: ['operand'],
  element: ['name', 'namespaces', 'content'],
  leaf: ['name', 'value'],
  copy: ['operand', 'content'],
  capture: ['content'],
};

type Fields = Record<string, Expr | Expr[] | undefined>;

/** A shortcut for the commonest nodes that have no children: half of all nodes are one of these. */
function isLeaf({ kind }: Expr): boolean {
  return kind === 'variable' || kind === 'literal' || kind === 'data';
}

/** Whether `test` holds for a direct child. Stops at the first that it does. */
export function someChild(expr: Expr, test: (child: Expr) => boolean): boolean {
  if (isLeaf(expr)) return false;
  if (expr.kind === 'decision' && expr.branches.some((branch) => test(branch.test) || test(branch.body))) return true;
  if (expr.kind === 'nameSwitch' && expr.cases.some(({ body }) => test(body))) return true;
  const names = CHILDREN[expr.kind];
  for (let i = 0; i < names.length; i++) {
    const child = (expr as unknown as Fields)[names[i]];
    if (Array.isArray(child) ? child.some(test) : child && test(child)) return true;
  }
  return false;
}

/** Whether `test` holds for the expression or anything in it. */
export function contains(expr: Expr, test: (part: Expr) => boolean): boolean {
  const search = (part: Expr): boolean => test(part) || someChild(part, search);
  return search(expr);
}

export function visit(expr: Expr, action: (part: Expr) => void): void {
  contains(expr, (part) => {
    action(part);
    return false;
  });
}

/** The same array if `change` leaves every member as it is. */
function mapShared<T>(members: readonly T[], change: (member: T) => T): readonly T[] {
  let copy: T[] | undefined;
  for (let i = 0; i < members.length; i++) {
    const changed = change(members[i]);
    if (changed !== members[i]) copy ??= [...members];
    if (copy) copy[i] = changed;
  }
  return copy ?? members;
}

/** A copy with its branches or cases changed, if any does. */
function withArmsChanged(expr: Expr, change: (child: Expr) => Expr): Record<string, unknown> | undefined {
  if (expr.kind === 'nameSwitch')
    return { ...expr, cases: expr.cases.map((each) => ({ ...each, body: change(each.body) })) };
  if (expr.kind !== 'decision') return undefined;
  const branches = mapShared(expr.branches, (branch: Branch): Branch => {
    const test = change(branch.test);
    const body = change(branch.body);
    return test === branch.test && body === branch.body ? branch : { ...branch, test, body };
  });
  return branches === expr.branches ? undefined : { ...expr, branches };
}

/** A copy with each child changed and its type worked out again, or the node itself if no child changes. */
export function mapChildren(expr: Expr, change: (child: Expr) => Expr): Expr {
  if (isLeaf(expr)) return expr;
  let copy = withArmsChanged(expr, change);
  const names = CHILDREN[expr.kind];
  for (let i = 0; i < names.length; i++) {
    const child = (expr as unknown as Fields)[names[i]];
    const changed = child && (Array.isArray(child) ? mapShared(child, change) : change(child));
    if (changed === child) continue;
    copy ??= { ...expr };
    copy[names[i]] = changed;
  }
  if (!copy) return expr;
  return expr.kind === 'call' || expr.kind === 'field' ? (copy as Expr) : make(copy as Parameters<typeof make>[0]);
}
