import { decodeUtf8 } from '../../bytes/utf8.ts';
import type { Span } from '../../diagnostics/span.ts';
import { normalizeSpace } from '../../xml/characters.ts';
import type { WrittenBranch } from '../ir/written-decision.ts';
import type { Syntax } from '../xpath/syntax.ts';

const PREDEFINED: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
/** The most bytes that one character of an expression takes in the source, where it may be a character reference. */
const MOST_BYTES_PER_UNIT = 10;

function textAt({ source, offset, from, to }: Span): string {
  const raw = decodeUtf8(source.bytes().subarray(offset, offset + to * MOST_BYTES_PER_UNIT));
  const parse = (_: string, name: string): string =>
    PREDEFINED[name] ?? String.fromCodePoint(Number(name.replace('#x', '0x').replace('#', '')));
  return (source.plain ? raw : raw.replace(/&(#\d+|#x[\da-fA-F]+|lt|gt|amp|quot|apos);/g, parse)).slice(from, to);
}

/** A branch's test as it is written; null if it has none. */
export function testText({ text, test }: WrittenBranch): string | null {
  return text ?? (test ? textAt(test.span) : null);
}

/** A part of a branch's test, on one line. */
export function partText({ text }: WrittenBranch, { span }: Syntax): string {
  return normalizeSpace(text?.slice(span.from, span.to) ?? textAt(span));
}

export function isConstant(syntax: Syntax): boolean {
  if (syntax.kind === 'sequence') return syntax.items.every(isConstant);
  return (
    syntax.kind === 'string' || syntax.kind === 'number' || (syntax.kind === 'unary' && isConstant(syntax.operand))
  );
}

/** What the test of a branch in a switch compares with its keys, as it is written. */
export function subjectText(branch: WrittenBranch, subjectIsVariable: boolean): string {
  let test = branch.test;
  while (test?.kind === 'logical' || test?.kind === 'sequence' || test?.kind === 'union')
    test = (test.kind === 'sequence' ? test.items : test.operands)[0];
  if (test?.kind !== 'generalComparison' && test?.kind !== 'valueComparison') return '.';
  const { left, right } = test;
  const keysAreLeft =
    isConstant(left) ||
    (left.kind === 'variable' && !isConstant(right) && right.kind !== 'variable' && !subjectIsVariable);
  return partText(branch, keysAreLeft ? right : left);
}
