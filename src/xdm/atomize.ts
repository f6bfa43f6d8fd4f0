import { fail } from '../diagnostics/error.ts';
import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import { type Atomic, Untyped } from './atomic.ts';
import { FunctionItem } from './function-item.ts';
import { type Item, isArray, type Sequence, toArray, View } from './sequence.ts';

function typedValue(node: XNode): Sequence {
  const { annotations } = node.tree;
  const annotation =
    annotations && node.kind <= Kind.Attribute && node.kind !== Kind.Document && annotations.at(node.index);
  if (annotation) return annotation.typedValue(node) as Sequence;
  return node.kind >= Kind.Comment ? node.stringValue : new Untyped(node.stringValue);
}

/** Atomizes a sequence. An item that has one value gives it alone, not in an array. */
export function atomize(sequence: Sequence): Sequence {
  if (sequence instanceof XNode) return typedValue(sequence);
  if (isArray(sequence) && sequence.length === 1) return atomize(sequence[0]);
  const needsWork =
    isArray(sequence) || sequence instanceof FunctionItem || (sequence instanceof View && sequence.items);
  return needsWork ? atomizeAll(sequence) : sequence;
}

export function atomizeAll(sequence: Sequence, values: Atomic[] = []): Atomic[] {
  for (const item of toArray(sequence)) {
    if (item instanceof FunctionItem) {
      for (const member of item.members() ?? fail('FOTY0013', 'a function or map cannot be atomized')) {
        atomizeAll(member, values);
      }
    } else {
      const value = item instanceof XNode ? typedValue(item) : item;
      if (isArray(value)) atomizeAll(value, values);
      else if (value !== null) values.push(value as Atomic);
    }
  }
  return values;
}

/** What `fn:string` gives. */
export function stringOf(item: Item | null): string {
  if (typeof item === 'string') return item;
  if (item instanceof XNode) return item.stringValue;
  if (item instanceof FunctionItem) fail('FOTY0014', 'a function, map or array has no string value');
  return item === null ? '' : item.toString();
}
