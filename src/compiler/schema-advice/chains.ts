/** Compares the keys of a chain of tests with the values that the schema lists for its subject. */
import { Advice } from '../../diagnostics/codes.ts';
import type { Span } from '../../diagnostics/span.ts';
import type { SimpleValue } from '../../schema/values/simple-value.ts';
import { alternatives } from '../../schema/wording.ts';
import { derivesFrom } from '../../xdm/atomic-type.ts';
import { quoted } from '../../xdm/describe.ts';
import type { Finding } from '../ir/schema-finding.ts';
import type { Syntax } from '../xpath/syntax.ts';
import type { Estimate } from './estimate.ts';
import { describe } from './findings.ts';
import type { NodeClass } from './input-model.ts';
import { denotes, enumerationOf, type Key, keysIn } from './keys.ts';

/** A test that holds if, and only if, its subject is equal to one of some keys. */
export interface KeyedTest {
  readonly subject: Syntax;
  readonly keys: readonly Key[];
}

/** The two sides of a comparison, if one of them is constant. */
export function sidesOf({ left, right }: { left: Syntax; right: Syntax }): KeyedTest | undefined {
  const [leftKeys, rightKeys] = [left, right].map(keysIn);
  return rightKeys ? { subject: left, keys: rightKeys } : leftKeys && { subject: right, keys: leftKeys };
}

function spelling(syntax: Syntax): string {
  return JSON.stringify(syntax, (field, value) => (/span$/i.test(field) ? undefined : value));
}

/** Joins tests into one `KeyedTest`. Undefined unless they all compare the same subject with keys. */
export function keyedTest(tests: readonly Syntax[]): KeyedTest | undefined {
  const parts = tests.map((test) => {
    if (test.kind === 'logical' && test.operator === 'or') return keyedTest(test.operands);
    if (test.kind === 'sequence' && test.items.length === 1) return keyedTest(test.items);
    const isComparison = test.kind === 'generalComparison' || test.kind === 'valueComparison';
    return isComparison && (test.operator === '=' || test.operator === 'eq') ? sidesOf(test) : undefined;
  });
  if (!parts.every((part) => part !== undefined)) return undefined;
  const isOneSubject = new Set(parts.map(({ subject }) => spelling(subject))).size === 1;
  return isOneSubject ? { subject: parts[0].subject, keys: parts.flatMap(({ keys }) => keys) } : undefined;
}

/** The branch for when no test holds. If nobody wrote it, it has the place of the whole chain. */
export interface LastBranch {
  readonly span: Span;
  readonly isWritten: boolean;
}

/** An assertion on the node, or on an element around it, can rule out a value that its type lists. */
function mayBeAsserted(node: NodeClass, { local }: { local: string }): boolean {
  const parents = node.owner ? [node.owner] : node.containers.flatMap(({ holders }) => holders);
  return [node, ...parents].some(({ types }) =>
    types.some(
      (type) =>
        type.kind === 'complex' && type.assertions.some(({ text }) => text.includes(local) || text.includes('$value')),
    ),
  );
}

export function checkChain(subject: Estimate, keys: readonly Key[], last: LastBranch): Finding | undefined {
  const { classes, tested, isPresent } = subject;
  const lists = [...(classes ?? [])].map(enumerationOf);
  if (!classes || lists.length === 0 || !lists.every((list) => list !== undefined)) return undefined;
  const { span } = last;
  const name = describe(classes) ?? 'the subject';
  const keyFor = (value: SimpleValue): Key | undefined => keys.find((key) => denotes(key.value, value));
  if (last.isWritten) {
    const values = lists.flat();
    // A key covers a value only if it is of the same kind: the number 1 can be written 01, which the key '1' misses.
    const isTaken = (value: SimpleValue): boolean =>
      typeof keyFor(value)?.value === (derivesFrom(value.type.builtIn, 'string') ? 'string' : 'number');
    if (!isPresent || [...classes].some(({ mayBeEmpty }) => mayBeEmpty) || !values.every(isTaken)) return undefined;
    const maybeSpaced = values.some(({ type }) => derivesFrom(type.builtIn, 'normalizedString'));
    const message = `the branches above take every value that ${name} has in a valid input`;
    return { code: undefined, message: maybeSpaced ? `${message}, extra spaces aside` : message, span, branch: span };
  }
  if ([...classes].some((each) => tested.has(each) || (each.name && mayBeAsserted(each, each.name)))) return undefined;
  // Some of the classes may never arrive here, so only a value that they all allow is reported as missed.
  const [first, ...others] = lists;
  const missed = first.filter(
    (value) => !keyFor(value) && others.every((list) => list.some(({ text }) => text === value.text)),
  );
  if (missed.length === 0) return undefined;
  const message = `no branch runs if ${name} is ${alternatives(missed.map(({ text }) => quoted(text)))}`;
  return { code: Advice.MissedValues, message, hint: 'add a branch, or an empty xsl:otherwise', span, branch: span };
}
