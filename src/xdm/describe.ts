// Puts values and types into words, for error messages.

import { Kind } from '../tree/kind.ts';
import { XNode } from '../tree/node.ts';
import { typeOf } from './atomic.ts';
import { FunctionItem } from './function-item.ts';
import { count, first, type Item, type Sequence } from './sequence.ts';
import type { ItemType, NodeType, SequenceType } from './sequence-type.ts';

const KIND_TESTS = [
  'document-node',
  'element',
  'attribute',
  'text',
  'comment',
  'processing-instruction',
  'namespace-node',
];
const LONGEST_QUOTATION = 60;

/** A user's text for a message, cut short if it is long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}…` : text);
}

/** A phrase for a message, such as `the xs:string "a"`. */
export function describeItem(item: Item): string {
  if (item instanceof FunctionItem) return describeFunction(item);
  if (!(item instanceof XNode)) return `the xs:${typeOf(item)} ${quoted(item.toString())}`;
  const kind = item.kind === Kind.Document ? 'document' : KIND_TESTS[item.kind].replace('-node', '');
  return item.name.lexical ? `the ${kind} ${item.name.lexical}` : `a ${kind} node`;
}

function describeFunction(item: FunctionItem): string {
  if (item.members()) return 'an array';
  return item.name
    ? `the function ${item.name}#${item.arity}`
    : `a ${formatItemType({ is: 'function', signature: item.signature })}`;
}

export function describeSequence(sequence: Sequence): string {
  const item = first(sequence);
  if (item === null) return 'an empty sequence';
  const size = count(sequence);
  return size === 1 ? describeItem(item) : `a sequence of ${size} items that begins with ${describeItem(item)}`;
}

/** A sequence type as XPath writes it. */
export function formatSequenceType({ item, occurrence }: SequenceType): string {
  if (!item) return 'empty-sequence()';
  const needsParentheses = occurrence && item.is === 'function' && item.signature;
  return (needsParentheses ? `(${formatItemType(item)})` : formatItemType(item)) + occurrence;
}

function formatItemType(type: ItemType): string {
  switch (type.is) {
    case 'item':
      return 'item()';
    case 'atomic':
      return typeName(type.lineage?.[0] ?? type.type);
    case 'node':
      return formatNodeType(type);
    case 'map':
      return type.key && type.value ? `map(${formatItemType(type.key)}, ${formatSequenceType(type.value)})` : 'map(*)';
    case 'array':
      return `array(${type.member ? formatSequenceType(type.member) : '*'})`;
    default: {
      if (!type.signature) return 'function(*)';
      const { parameters, result } = type.signature;
      return `function(${parameters.map(formatSequenceType).join(', ')}) as ${formatSequenceType(result)}`;
    }
  }
}

/** Turns a type's key into a name for a message. The key of an anonymous type begins with `#`. */
function typeName(key: string): string {
  return key.startsWith('#') ? 'an anonymous type' : key.startsWith('Q{') ? key.replace('Q{}', '') : `xs:${key}`;
}

function formatNodeType({ kind, uri, local, annotation, declarations, element }: NodeType): string {
  if (declarations) return `schema-${formatNodeType({ ...declarations[0], annotation: undefined })}`;
  const name = uri ? `Q{${uri}}${local ?? '*'}` : (local ?? (annotation ? '*' : ''));
  const inside = element ? formatNodeType(element) : annotation ? `${name}, ${typeName(annotation)}` : name;
  return `${kind === undefined ? 'node' : KIND_TESTS[kind]}(${inside})`;
}
