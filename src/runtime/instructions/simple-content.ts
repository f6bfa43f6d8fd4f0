import { Kind } from '../../tree/kind.ts';
import { XNode } from '../../tree/node.ts';
import { atomizeAll } from '../../xdm/atomize.ts';
import { type Sequence, toArray } from '../../xdm/sequence.ts';
import type { Run } from '../run.ts';

/** XSLT 3.0, 5.7.2: adjacent text nodes merge, and all else is atomized and separated. */
export function simpleContent(sequence: Sequence, separator: string): string {
  const parts: string[] = [];
  let afterText = false;
  for (const item of toArray(sequence)) {
    if (item instanceof XNode && item.kind === Kind.Text) {
      const text = item.stringValue;
      if (text === '') continue;
      if (afterText) parts[parts.length - 1] += text;
      else parts.push(text);
      afterText = true;
    } else {
      for (const value of atomizeAll(item)) parts.push(value.toString());
      afterText = false;
    }
  }
  return parts.join(separator);
}

/** Puts a space after each hyphen that a comment cannot hold: one before another hyphen, or at the end. */
export function commentText(text: string): string {
  return text.replace(/-(?=-|$)/g, '- ');
}

/** XSLT 1.0 does not ask for leading whitespace to be removed, and xsltproc keeps it. */
export function processingInstructionText(text: string, { dialect }: Run): string {
  return (dialect.keepsSpaceInProcessingInstructions ? text : text.replace(/^[ \t\r\n]+/, '')).replaceAll('?>', '? >');
}
