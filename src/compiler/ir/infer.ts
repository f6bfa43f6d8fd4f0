import { Kind } from '../../tree/kind.ts';
import { allowsEmpty, allowsMany } from '../../xdm/sequence-type.ts';
import type { Expr, Form, Variable } from './expr.ts';
import {
  BOOLEAN,
  DOUBLE,
  EMPTY,
  either,
  followedBy,
  HOST,
  INTEGER,
  Is,
  one,
  only,
  STRING,
  type StaticType,
  staticTypeOf,
  subsetOf,
  typed,
} from './static-type.ts';

/** The forms whose type does not follow from their parts, and is given when they are made. */
export type SelfTyped = 'literal' | 'call' | 'field' | 'constant';

/** Works out a node's static type from those of its children. */
export function inferType(form: Exclude<Form, { kind: SelfTyped }>): StaticType {
  switch (form.kind) {
    case 'variable':
      return form.variable.type;
    case 'global':
    case 'invoke':
      return form.unit.type;
    case 'let':
    case 'at':
    case 'cached':
      return form.body.type;
    case 'sum':
      return sumType(form.input.type);
    case 'sequence':
      return form.items.reduce((type, item) => followedBy(type, item.type), EMPTY);
    case 'for':
      return loopType(form);
    case 'filter':
      return subsetOf(form.passed ? { ...form.input.type, declared: form.passed } : form.input.type);
    case 'itemAt':
      return subsetOf(form.input.type, 1);
    case 'count':
      return INTEGER;
    case 'axis':
      return axisType(form);
    case 'ordered':
      return { ...form.input.type, ordered: true, pushes: false };
    case 'decision':
      return form.branches.reduce((type, { body }) => either(type, body.type), form.otherwise.type);
    case 'nameSwitch':
      return form.cases.reduce((type, { body }) => either(type, body.type), form.otherwise.type);
    case 'comparison':
      return form.rules === 'value' && !(form.left.type.min && form.right.type.min) ? subsetOf(BOOLEAN) : BOOLEAN;
    case 'arithmetic':
      return arithmeticType(form);
    case 'atomize':
      return atomizedType(form.operand.type);
    case 'string':
    case 'concat':
      return STRING;
    case 'number':
      return DOUBLE;
    case 'check':
      return checkedType(form);
    case 'element':
      return typed(Is.Element, 1, 1, { pushes: true });
    case 'leaf':
      return typed(1 << form.nodeKind, 1, 1, { pushes: true });
    case 'copy':
      return typed(form.operand.type.items, 1, 1, { pushes: true });
    case 'capture':
      if (form.as === 'sequence') return { ...form.content.type, pushes: false };
      return form.as === 'text' ? STRING : one(1 << Kind.Document);
    case 'some':
    case 'exists':
    case 'isNode':
    case 'logical':
    case 'not':
    case 'boolean':
    case 'guarded':
    case 'supplied':
      return BOOLEAN;
    default:
      return HOST;
  }
}

function loopType({ item, input, body }: Form<'for'>): StaticType {
  const [outer, inner] = [input.type, body.type];
  const single = outer.max < 2;
  const reach = single || !inner.ordered ? undefined : reachOf(body, item);
  const disjoint = reach === 'self' || (reach !== undefined && outer.peers);
  return typed(inner.items, Math.min(outer.min, inner.min) as 0 | 1, Math.min(2, outer.max * inner.max) as 0 | 1 | 2, {
    ordered: inner.ordered && (single || (outer.ordered && (disjoint || reach === 'attributes'))),
    peers: only(inner, Is.Node & ~Is.Parent) || (inner.peers && (single || (outer.peers && disjoint))),
    pushes: inner.pushes,
    declared: inner.declared,
  });
}

/** How far from `origin` the nodes of a step can lie, if they stay in its subtree. */
function reachOf(step: Expr, origin: Variable): 'self' | 'attributes' | 'subtree' | undefined {
  switch (step.kind) {
    case 'variable':
      return step.variable === origin ? 'self' : undefined;
    case 'filter':
    case 'itemAt':
    case 'ordered':
      return reachOf(step.input, origin);
    case 'for':
      return reachOf(step.input, origin) && reachOf(step.body, step.item) && 'subtree';
    case 'axis': {
      const from = reachOf(step.origin, origin);
      if (!from || step.axis === 'self') return from;
      if (step.axis === 'attribute') return from === 'self' ? 'attributes' : 'subtree';
      return /^(child|content|descendant)/.test(step.axis) ? 'subtree' : undefined;
    }
    default:
      return undefined;
  }
}

/** The kinds of node that an axis can reach from nodes of the given kinds. */
export function kindsOnAxis(axis: Form<'axis'>['axis'], from: number): number {
  const below = from & Is.Parent ? Is.Child : 0;
  const owned = from & Is.Element ? Is.Attribute : 0;
  switch (axis) {
    case 'self':
      return from;
    case 'attribute':
      return owned;
    case 'content':
      return owned | below;
    case 'namespace':
      return owned && Is.Namespace;
    case 'child':
    case 'descendant':
      return below;
    case 'descendant-or-self':
      return from | below;
    case 'parent':
    case 'ancestor':
      return Is.Parent;
    case 'ancestor-or-self':
      return from | Is.Parent;
    default:
      return Is.Child;
  }
}

function axisType({ origin, axis, tests, known }: Form<'axis'>): StaticType {
  const items = kindsOnAxis(axis, origin.type.items & Is.Node) & tests.reduce((all, { kinds }) => all | kinds, 0);
  const isNamed = tests.length === 1 && tests[0].local !== undefined && tests[0].uri !== undefined;
  const single = axis === 'self' || axis === 'parent' || (axis === 'attribute' && isNamed);
  return typed(items, 0, single ? 1 : 2, {
    ordered: !/^(ancestor|preceding)/.test(axis),
    declared: known?.item,
    peers: !(items & Is.Parent) || /^(child|content|.*sibling)$/.test(axis),
  });
}

function arithmeticType({ operator, left, right }: Form<'arithmetic'>): StaticType {
  const min = Math.min(left.type.min, right.type.min) as 0 | 1;
  const operands = left.type.items | right.type.items;
  const isNumeric = (operands & ~(Is.Numeric | Is.Untyped)) === 0;
  if (operator === 'idiv') return typed(Is.Integer, min, 1);
  if (!isNumeric) return typed(Is.Atomic, min, 1);
  if (only(left.type, Is.Double | Is.Untyped) || only(right.type, Is.Double | Is.Untyped))
    return typed(Is.Double, min, 1);
  const exact = operands & Is.Decimal || operator === 'div' ? Is.Decimal | Is.Integer : Is.Integer;
  return typed(exact | (operands & Is.Float) | (operands & (Is.Double | Is.Untyped) && Is.Double), min, 1);
}

function sumType({ items, min }: StaticType): StaticType {
  return one((items & (Is.Decimal | Is.Float | Is.Double)) | (min === 1 && items === Is.Double ? 0 : Is.Integer));
}

function atomizedType({ items, min, max, declared }: StaticType): StaticType {
  if (items & Is.Array) return typed(Is.Atomic, 0, 2);
  const untyped = items & (Is.Parent | Is.Attribute | Is.Text) && Is.Untyped;
  const string = items & (Is.Comment | Is.ProcessingInstruction | Is.Namespace) && Is.String;
  const atomized = (items & Is.Atomic) | untyped | string;
  return typed(atomized || (items && Is.Atomic), min, max, {
    declared: declared?.is === 'atomic' ? declared : undefined,
  });
}

function checkedType({ operand: { type }, required, converts }: Form<'check'>): StaticType {
  const declared = staticTypeOf(required);
  const unchanged = !converts || required.item?.is !== 'atomic';
  const items = (unchanged && type.items & declared.items) || declared.items;
  const max = allowsMany(required) && type.max === 2 ? 2 : 1;
  const kept = unchanged ? { ordered: type.ordered, peers: type.peers } : {};
  return typed(items, allowsEmpty(required) ? type.min : 1, max, {
    ...kept,
    declared: declared.declared ?? (unchanged ? type.declared : undefined),
  });
}
