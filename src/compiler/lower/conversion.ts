import { Kind } from '../../tree/kind.ts';
import type { GeneralizedAtomicType } from '../../xdm/atomic-type.ts';
import { allowsMany, type SequenceType } from '../../xdm/sequence-type.ts';
import { failedCastCode } from '../../xdm/type-check.ts';
import { castEach } from '../ir/atomic-item.ts';
import { atomize, first, inPlace, make, numberOf, sequence, stringOf, unlocated } from '../ir/build.ts';
import type { Expr } from '../ir/expr.ts';
import { fits, Is, only } from '../ir/static-type.ts';
import type { SyntaxContext } from '../xpath/syntax.ts';
import { atomized, withTypedValues } from './typed-values.ts';

/** Who is to blame if a value has the wrong type: the error code, and a phrase such as "the value of $x". */
export interface Role {
  readonly code: string;
  readonly role: string;
}

/** Checks a value against a type, without converting it. No check is generated if the static type already fits. */
export function treat(value: Expr, required: SequenceType, { code, role }: Role): Expr {
  if (fits(value.type, required)) return value;
  return inPlace(value, (operand) => make({ kind: 'check', operand, required, converts: false, code, role }));
}

/** Applies the function conversion rules (XPath 3.1, 3.1.5.2). */
export function convert(value: Expr, required: SequenceType, { code, role }: Role, statics: SyntaxContext): Expr {
  if (fits(value.type, required)) return value;
  const { item } = required;
  const parts = item?.is === 'atomic' && convertParts(value, required, { code, role }, statics);
  if (parts) return parts;
  return inPlace(item?.is === 'atomic' ? atomized(value, statics) : value, (operand) => {
    if (fits(operand.type, required)) return operand;
    if (item?.is === 'atomic' && !item.lineage && isPlainCast(operand, item.type, code)) {
      const items = operand.kind === 'atomize' && only(operand.operand.type, Is.Node) ? operand.operand : operand;
      const counted = treat(items, { item: { is: 'item' }, occurrence: required.occurrence }, { code, role });
      return castEach(counted, item.type === 'numeric' ? 'double' : item.type);
    }
    return make({ kind: 'check', operand, required, converts: true, code, role });
  });
}

/** Converts the parts of `($all, $new)` one by one, so that those which have the type already are not gone through. */
function convertParts(value: Expr, required: SequenceType, role: Role, statics: SyntaxContext): Expr | undefined {
  const whole = unlocated(value);
  const isLongAndFits = ({ type }: Expr): boolean => type.max > 1 && fits(type, required);
  if (whole.kind !== 'sequence' || whole.type.pushes || !whole.items.some(isLongAndFits)) return undefined;
  const any: SequenceType = { ...required, occurrence: '*' };
  return inPlace(value, () => sequence(whole.items.map((part) => convert(part, any, role, statics))));
}

/** Whether conversion to a type is a cast of every item, with the same error if that fails. */
function isPlainCast({ type: from }: Expr, type: GeneralizedAtomicType, code: string): boolean {
  if (from.max === 0 || type === 'QName' || type === 'NOTATION') return false;
  if (only(from, Is.Untyped)) return type === 'string' || failedCastCode(code) === 'FORG0001';
  return type === 'double' && only(from, Is.Numeric);
}

/** The operand of an operator on single values. Untyped nodes are left as they are, since each atomizes to one value. */
export function atMostOneAtomic(operand: Expr, role: string, statics: SyntaxContext, optional = true): Expr {
  const value = withTypedValues(operand, statics);
  const required: SequenceType = { item: { is: 'item' }, occurrence: optional ? '?' : '' };
  return treat(only(value.type, Is.Node) ? value : atomize(value), required, { code: 'XPTY0004', role });
}

/** The steps that come before `convert` for an argument in XPath 1.0 compatibility mode. */
export function compatibleArgument(value: Expr, required: SequenceType, statics: SyntaxContext): Expr {
  const { item } = required;
  if (!item || allowsMany(required)) return value;
  if (item.is === 'atomic' && item.lineage) return first(value);
  if (item.is === 'atomic' && item.type === 'string') return stringOf(value);
  if (item.is === 'atomic' && (item.type === 'double' || item.type === 'numeric'))
    return numberOf(withTypedValues(value, statics));
  return first(value);
}

const NODES: SequenceType = { item: { is: 'node' }, occurrence: '*' };
export const ONE_NODE: SequenceType = { item: { is: 'node' }, occurrence: '' };
export const ONE_DOCUMENT: SequenceType = { item: { is: 'node', kind: Kind.Document }, occurrence: '' };

export function requireNodes(value: Expr, code: string, role: string): Expr {
  return only(value.type, Is.Node) ? value : treat(value, NODES, { code, role });
}
