import { fail } from '../diagnostics/error.ts';
import { XNode } from '../tree/node.ts';
import { Double, Float, TypedInteger, TypedString, Untyped } from './atomic.ts';
import { Decimal } from './decimal.ts';
import { describeSequence } from './describe.ts';
import { count, first, type Sequence } from './sequence.ts';

/** The effective boolean value (XPath 3.1, 2.4.3). */
export function effectiveBoolean(sequence: Sequence): boolean {
  if (typeof sequence !== 'object') return Boolean(sequence);
  const item = first(sequence);
  if (item === null || item instanceof XNode) return item !== null;
  if (count(sequence) === 1) {
    if (typeof item !== 'object') return Boolean(item);
    if (item instanceof Double || item instanceof Untyped || item instanceof TypedString) return Boolean(item.value);
    if (item instanceof Float || item instanceof TypedInteger) return Boolean(item.value);
    if (item instanceof Decimal) return item.sign !== 0;
  }
  return fail('FORG0006', `${describeSequence(sequence)} is neither true nor false`);
}
