import { make } from './build.ts';
import type { Expr, ExprKind, ExprOf } from './expr.ts';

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

/** Whether `test` holds for a direct child. Stops at the first that it does. */
export function someChild(expr: Expr, test: (child: Expr) => boolean): boolean {
  if (expr.kind === 'decision' && expr.branches.some((branch) => test(branch.test) || test(branch.body))) return true;
  if (expr.kind === 'nameSwitch' && expr.cases.some(({ body }) => test(body))) return true;
  for (const name of CHILDREN[expr.kind]) {
    const child = (expr as unknown as Fields)[name];
    if (Array.isArray(child) ? child.some((each) => test(each)) : child && test(child)) return true;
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

/** A copy with each child changed, and its type worked out again. */
export function mapChildren(expr: Expr, change: (child: Expr) => Expr): Expr {
  const names: readonly string[] = CHILDREN[expr.kind];
  if (names.length === 0) return expr;
  const copy = { ...expr };
  if (copy.kind === 'decision') {
    copy.branches = copy.branches.map((branch) => ({
      ...branch,
      test: change(branch.test),
      body: change(branch.body),
    }));
  } else if (copy.kind === 'nameSwitch') {
    copy.cases = copy.cases.map((each) => ({ ...each, body: change(each.body) }));
  }
  const fields = copy as unknown as Fields;
  for (const name of names) {
    const child = fields[name];
    if (child) fields[name] = Array.isArray(child) ? child.map((each) => change(each)) : change(child);
  }
  return copy.kind === 'call' || copy.kind === 'field' ? copy : make(copy as Parameters<typeof make>[0]);
}
